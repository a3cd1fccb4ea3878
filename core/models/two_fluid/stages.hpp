/// The stages of the two-fluid model that run on the fluid's cells.
#pragma once

#include "models/two_fluid/lattice.hpp"

namespace axilb::detail::two_fluid {

/// κ and n, from θ around the node.
template <class Real>
struct ShapeStage {
  static constexpr const char* label = "axilb::two_fluid::shape";
  static constexpr bool vectorises = true;

  Lattice<Real> lattice;
  int axis_row;  ///< the row beside the axis, or −1

  struct Cells {
    Row<Real> at;
    bool on_axis;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      const Shape<Real> shape = shape_of(at.level.around(z), at.fluids.tension, at.inverse_radius, on_axis);
      at.capillary_pressure[z] = shape.capillary_pressure;
      at.normal_z[z] = shape.normal.z;
      at.normal_r[z] = shape.normal.r;
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& /*step*/, int j) const {
    return {lattice.row(j), j == axis_row};
  }
};

/// δ, J and F on two of a node's own links: all four in one loop would not fit in the registers. Where a link ends at
/// a boundary, the result means nothing, and BoundaryStage replaces it.
template <class Real, int First, int Second>
struct LinkStage {
  static constexpr const char* label = "axilb::two_fluid::links";
  static constexpr bool vectorises = true;

  Lattice<Real> lattice;

  struct Cells {
    Row<Real> at;
    PopulationRow<Real> left, coming;

    template <int C>
    KOKKOS_FORCEINLINE_FUNCTION void exchange(int z) const {
      constexpr Real w = Real(weight(C));
      const Cell here{0, z};
      const Cell there{c_r(C), z + c_z(C)};
      const VolumeFlux<Real> flux =
          volume_flux(at.traction(here, C, left.at[opposite(C)][z]), at.traction(there, C, coming.at[opposite(C)][z]),
                      w, Real(c_z(C)), at.fluids);
      at.shift[C - first_own_link][z] = flux.shift;
      at.volume[C - first_own_link][z] = flux.volume;
      at.carried[C - first_own_link][z] = fraction_flux(at.profile(here, C), at.profile(there, C), flux.volume, w);
    }

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      exchange<First>(z);
      exchange<Second>(z);
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {lattice.row(j), lattice.populations.row(step.parity, j), lattice.populations.row(1 - step.parity, j)};
  }
};

/// A quantity on all eight links of a node, counted outwards.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> outwards(const PlaneRow<Real> (&links)[own_links], int z) {
  return {{-links[3].shifted(-1)[z - 1], -links[2].shifted(-1)[z], -links[1].shifted(-1)[z + 1], -links[0][z - 1], 0,
           links[0][z], links[1][z], links[2][z], links[3][z]}};
}

/// The node's new state, and its collision.
template <class Real>
struct NodeStage {
  static constexpr const char* label = "axilb::two_fluid::nodes";
  static constexpr bool vectorises = true;

  Lattice<Real> lattice;
  View<Real*> floors;  ///< of the viscosity
  View<std::size_t*> floor_of_row;

  struct Cells {
    Row<Real> at;
    PopulationRow<Real> populations;
    const Real* floor;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      const Nine<Real> g = populations.load(z);
      const Nine<Real> shift = outwards(at.shift, z);
      const Nine<Real> f{{g[0] - shift[8], g[1] - shift[7], g[2] - shift[6], g[3] - shift[5], g[resting],
                          g[5] - shift[3], g[6] - shift[2], g[7] - shift[1], g[8] - shift[0]}};
      const Arrival<Real> now = arrival_of(f, at.pressure[z], at.inverse_radius);

      const Real share = at.share[z];
      const Nine<Real> volume = outwards(at.volume, z);
      const Nine<Real> carried = outwards(at.carried, z);
      const auto surplus = [&](int i) { return mul_add(-share, volume[i], carried[i]); };
      const Nine<Real> surpluses{
          {surplus(0), surplus(1), surplus(2), surplus(3), 0, surplus(5), surplus(6), surplus(7), surplus(8)}};
      const Content<Real> content = advance_content(at.fraction[z], at.compression[z], share, now.outflow,
                                                    outwards_sum(surpluses, at.inverse_radius));
      const Real next_share = share_of(content.ahead);
      const Material<Real> material =
          advance_material(now, at.density[z], share, next_share, at.capillary_pressure[z], at.fluids);

      at.fraction[z] = content.fraction;
      at.compression[z] = content.compression;
      at.ahead[z] = content.ahead;
      at.level[z] = level_of(content.ahead);
      at.share[z] = next_share;
      at.density[z] = material.density;
      at.pressure[z] = material.pressure;
      at.velocity_z[z] = now.velocity.z;
      at.velocity_r[z] = now.velocity.r;
      const Real viscosity = at_least(floor[z], material.viscosity);
      populations.stream(z, collide(now, material.pressure, viscosity, at.inverse_radius));
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {lattice.row(j), lattice.populations.row(1 - step.parity, j), &floors(floor_of_row(j))};
  }
};

/// The inner fluid's fraction is φ(1 + W) if it is fluid 1, and else 1 − φ. So its sum is the bodies' volume.
template <class Real>
struct ObserveStage {
  static constexpr const char* label = "axilb::two_fluid::observe";
  static constexpr bool vectorises = true;

  Lattice<Real> lattice;
  Observed fields;

  struct Cells {
    Row<Real> at;
    Observed::Row out;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      const double fraction = at.fraction[z];
      const double heavy = fraction * (1.0 + at.compression[z]);
      const double shown = at.fluids.outer_fraction == 0 ? heavy : fraction;
      out.liquid_fraction[z] = at.fluids.liquid_fraction == 1 ? shown : 1 - shown;
      out.density[z] = heavy + at.fluids.light_density * (1 - shown);
      out.pressure[z] = static_cast<double>(at.density[z]) * at.pressure[z];
      out.velocity_z[z] = at.velocity_z[z];
      out.velocity_r[z] = at.velocity_r[z];
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& /*step*/, int j) const {
    return {lattice.row(j), fields.row(j)};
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
    Row<Real> at;
    PopulationRow<Real> populations;
    Observed::Row in;

    KOKKOS_FUNCTION void operator()(int z) const {
      const Real fraction = Real(at.fluids.liquid_fraction == 1 ? in.liquid_fraction[z] : 1 - in.liquid_fraction[z]);
      const Vec<Real> u{Real(in.velocity_z[z]), Real(in.velocity_r[z])};
      at.fraction[z] = at.ahead[z] = fraction;
      at.compression[z] = 0;
      at.level[z] = level_of(fraction);
      at.share[z] = share_of(fraction);
      at.density[z] = density_at(at.share[z], Real(in.pressure[z]), at.fluids);
      at.pressure[z] = Real(in.pressure[z]) / at.density[z];
      at.velocity_z[z] = u.z;
      at.velocity_r[z] = u.r;
      populations.stream(
          z, with_outflow(populations_of(3 * at.pressure[z], u, {u.z * u.z, u.r * u.r, u.z * u.r}), at.inverse_radius));
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {lattice.row(j), lattice.populations.row(step.parity, j), fields.row(j)};
  }
};

}  // namespace axilb::detail::two_fluid
