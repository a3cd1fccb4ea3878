/// From the state of the two-fluid model to its fields, whose unit of time is a beat, and back.
#pragma once

#include "models/two_fluid/lattice.hpp"

namespace axilb::detail::two_fluid {

/// The inner fluid's fraction is φ(1 + W) if it is fluid 1, and else 1 − φ. So its sum is the bodies' volume.
template <class Real>
struct ObserveStage {
  static constexpr const char* label = "axilb::two_fluid::observe";
  static constexpr bool vectorises = true;

  Lattice<Real> lattice;
  Observed fields;

  struct Cells {
    Planes<Real> at;
    PlaneRow<Real> load;
    Observed::Row out;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      const double fraction = at.fraction[z];
      const double heavy = fraction * (1.0 + at.compression[z]);
      const double shown = at.fluids.outer_fraction == 0 ? heavy : fraction;
      out.liquid_fraction[z] = at.fluids.liquid_fraction == 1 ? shown : 1 - shown;
      out.density[z] = heavy + at.fluids.light_density * (1 - shown);
      const double steps = at.fluids.steps;
      // Adding 0 turns −0 into 0. The sign of what underflows is all in which the short and the full formulas differ.
      out.pressure[z] =
          steps * steps * at.density[z] * at.pressure[z] + steps * steps * load[z] * (1 - at.share[z]) + 0.0;
      out.velocity_z[z] = steps * at.velocity_z[z] + 0.0;
      out.velocity_r[z] = steps * at.velocity_r[z] + 0.0;
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& /*step*/, int j) const {
    return {lattice.row(j), lattice.gas.load.row(j), fields.row(j)};
  }
};

/// The state that has this fraction, pressure and velocity, with no compression and no viscous stress.
template <class Real>
struct StartStage {
  static constexpr const char* label = "axilb::two_fluid::start";
  static constexpr bool vectorises = false;

  Lattice<Real> lattice;
  Observed fields;

  struct Cells {
    Planes<Real> at;
    PopulationRow<Real> populations;
    Observed::Row in;

    KOKKOS_FUNCTION void operator()(int z) const {
      const Real fraction = Real(at.fluids.liquid_fraction == 1 ? in.liquid_fraction[z] : 1 - in.liquid_fraction[z]);
      const double steps = at.fluids.steps;
      const Vec<Real> u{Real(in.velocity_z[z] / steps), Real(in.velocity_r[z] / steps)};
      const auto pressure = Real(in.pressure[z] / (steps * steps));
      at.fraction[z] = at.ahead[z] = fraction;
      at.compression[z] = 0;
      at.level[z] = level_of(fraction);
      at.share[z] = share_of(fraction);
      at.density[z] = density_at(at.share[z], pressure, at.fluids);
      at.pressure[z] = pressure / at.density[z];
      at.velocity_z[z] = u.z;
      at.velocity_r[z] = u.r;
      populations.stream(z, unstressed(at.pressure[z], u, at.inverse_radius));
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {lattice.row(j), lattice.populations.row(step.parity, j), fields.row(j)};
  }
};

}  // namespace axilb::detail::two_fluid
