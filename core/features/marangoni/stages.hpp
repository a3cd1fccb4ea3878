/// The local tension, and what it makes of κ. docs/carried-fields.md has the equations, in the same symbols.
#pragma once

#include "features/carried/skipping.hpp"
#include "features/marangoni/net_force.hpp"
#include "features/surfactant/planes.hpp"

namespace axilb::detail::two_fluid {

/// All are for a beat.
template <class Number>
struct TensionLaw {
  Number slope = 0;       ///< γ_T
  Number elasticity = 0;  ///< E₀
  Number least = 0;       ///< γ_min
};

template <class Scalar>
struct TensionWork {
  using Number = Scalar;
  static constexpr const char* label = "axilb::marangoni::tension";
  static constexpr bool clears = true;

  Lattice<Number> lattice;
  TensionLaw<Number> law;
  Plane<Number> temperature;  ///< T̂, if the law has a slope
  bool has_film;
  FilmLattice<Number> film;
  NetForcePlanes<Number> net;

  struct Nodes {
    const TensionWork& work;
    Planes<Number> at;
    int row;
    Number beats;  ///< the square of the step's length
    bool is_weighed;

    template <class Column, class Real = RealAt<Number, Column>>
    KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
      const Corners<Real> corners = tensions(z);
      const Vec<Real> n{at.normal_z[z], at.normal_r[z]};
      const Real traction = 3 * corners.slope_beside(n);
      const Real normal = -traction * n.z * n.r, shear = traction * mul_less(n.r, n.r, n.z * n.z);
      const Real plain = at.capillary_pressure[z];
      const Real added = (plain - work.lattice.gas.load.row(row)[z]) * (corners.mean() - at.fluids.tension) *
                         Real(1 / at.fluids.tension);
      const LinkLoads<Number>& loads = work.lattice.loads;
      loads.tension.shifted(row).set(z, corners.mean());
      loads.normal_stress.shifted(row).set(z, normal);
      loads.shear_stress.shifted(row).set(z, shear);
      at.capillary_pressure.set(z, plain + mul_add(Real(beats), load(work.net.remedy, z), added));
      if (is_weighed) work.net.template note<Real>(at, loads, row, z, {added, normal, shear}, 1 / beats);
    }

    template <class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Corners<Real> tensions(Column z) const {
      Corners<Real> change{0, 0, 0, 0};
      if (work.has_film) {
        change = work.film.row(row).prepare(at, z).each([&](Real coverage) {
          return Real(work.law.elasticity) * log_of_ratio(at_least(Real(1e-6), 1 - coverage), Real(1));
        });
      }
      if (work.law.slope != 0) {
        const auto heat = work.temperature.row(row).around(z);
        const auto with_heat = [&](Real own, int first) {
          return mul_add(Real(work.law.slope / 4), sum_at_corner(heat, first), own);
        };
        change = {with_heat(change.south_west, 0), with_heat(change.south_east, 1), with_heat(change.north_west, 3),
                  with_heat(change.north_east, 4)};
      }
      return change.each([&](Real own) {
        return at_least(Real(beats * work.law.least), mul_add(Real(beats), own, Real(at.fluids.tension)));
      });
    }

    void clear(Interval columns) const {
      for (int link = 0; work.has_film && link < own_links; ++link) clear_run(work.film.row(row).flux[link], columns);
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Nodes row(const Step& step, int j) const {
    return {*this, lattice.row(j), j, Number(step.duration * step.duration),
            (step.number + 1) % steps_between_weighings == 0};
  }
};

}  // namespace axilb::detail::two_fluid
