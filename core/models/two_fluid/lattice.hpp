/// The fields that the stages of the two-fluid model work on.
#pragma once

#include "geometry/cell_map.hpp"
#include "lattice/stage.hpp"
#include "lattice/state.hpp"
#include "models/two_fluid/flow.hpp"
#include "models/two_fluid/interface.hpp"

namespace axilb::detail::two_fluid {

/// A node holds the links in the directions 5 to 8: along z, and to the next row. The other four are its neighbours'.
constexpr int first_own_link = 5;
constexpr int own_links = 4;

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real along(int c, Vec<Real> v) {
  if (c_r(c) == 0) return c_z(c) * v.z;
  return c_z(c) == 0 ? c_r(c) * v.r : c_z(c) * v.z + c_r(c) * v.r;
}

/// All planes by name. `Field` is a whole Plane, or one row of it, from which cells then count their rows.
template <class Field>
struct Planes {
  // The state.
  Field pressure;  ///< P, over the density
  Field velocity_z, velocity_r;
  Field fraction, compression;         ///< φ and W
  Field ahead, share, density, level;  ///< φ̂, m, ρ and θ

  // Within a step.
  Field capillary_pressure, normal_z, normal_r;
  Field shift[own_links], volume[own_links], carried[own_links];  ///< δ, J and F

  /// The end x of a link along c. A mirror image has c mirrored.
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Traction<Real> traction(Cell x, int c, Real sent) const {
    const Vec<Real> v{velocity_z(x), velocity_r(x)};
    return {sent, along(c, v), mul_add(v.z, v.z, v.r * v.r), density(x), share(x), capillary_pressure(x)};
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION auto profile(Cell x, int c) const {
    using Real = std::decay_t<decltype(ahead(x))>;
    return Profile<Real>{ahead(x), level(x), along<Real>(c, {normal_z(x), normal_r(x)})};
  }
};

template <class Real>
struct Row : Planes<PlaneRow<Real>> {
  Real inverse_radius;
  Mixture<Real> fluids;
};

template <class Real>
struct Lattice {
  Lattice(const CellMap& cells, State<Real>& state)
      : populations(state.populations(true)),
        planes(declare_planes(state)),
        inverse_radius(to_device("axilb::lattice::inverse_radius", cells.over_radius<Real>(1.0))),
        fluids(cells.setup()) {}

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row<Real> row(int j) const {
    const auto& p = planes;
    return {{p.pressure.row(j),
             p.velocity_z.row(j),
             p.velocity_r.row(j),
             p.fraction.row(j),
             p.compression.row(j),
             p.ahead.row(j),
             p.share.row(j),
             p.density.row(j),
             p.level.row(j),
             p.capillary_pressure.row(j),
             p.normal_z.row(j),
             p.normal_r.row(j),
             {p.shift[0].row(j), p.shift[1].row(j), p.shift[2].row(j), p.shift[3].row(j)},
             {p.volume[0].row(j), p.volume[1].row(j), p.volume[2].row(j), p.volume[3].row(j)},
             {p.carried[0].row(j), p.carried[1].row(j), p.carried[2].row(j), p.carried[3].row(j)}},
            inverse_radius(j),
            fluids};
  }

  Populations<Real> populations;
  Planes<Plane<Real>> planes;
  View<Real*> inverse_radius;  ///< of each row; 0 in planar geometry
  Mixture<Real> fluids;

 private:
  static Planes<Plane<Real>> declare_planes(State<Real>& state) {
    const auto s = state.planes({"specific_pressure", "velocity_z", "velocity_r", "fraction", "compression",
                                 "fraction_ahead", "share", "density", "level"});
    const auto t = state.scratch("fluxes", 3 + 3 * own_links);
    return {s[0],
            s[1],
            s[2],
            s[3],
            s[4],
            s[5],
            s[6],
            s[7],
            s[8],
            t[0],
            t[1],
            t[2],
            {t[3], t[4], t[5], t[6]},
            {t[7], t[8], t[9], t[10]},
            {t[11], t[12], t[13], t[14]}};
  }
};

}  // namespace axilb::detail::two_fluid
