/// The stages of the two-fluid model before the nodes': the interface's shape, and the fluxes through the links.
#pragma once

#include "models/two_fluid/lattice.hpp"
#include "models/two_fluid/purity.hpp"

namespace axilb::detail::two_fluid {

/// κ + b and n, from θ around the node. At a calm node, any finite values do: they meet Δm = 0, or a closed link.
template <class Number>
struct ShapeStage {
  static constexpr const char* label = "axilb::two_fluid::shape";
  static constexpr bool vectorises = true;

  Lattice<Number> lattice;
  Purity purity;
  int axis_row;  ///< the row beside the axis, or −1

  struct Cells {
    Planes<Number> at;
    PlaneRow<Number> load;
    const ShapeStage& stage;
    int row;
    bool on_axis;

    template <class Column>
    KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
      using Real = RealAt<Number, Column>;
      const Bend<Real> shape =
          shape_of<Real>(at.level.around(z), at.fluids.tension, at.inverse_radius, on_axis, at.fluids.grip);
      at.capillary_pressure.set(z, shape.capillary_pressure + load[z]);
      at.normal_z.set(z, shape.normal.z);
      at.normal_r.set(z, shape.normal.r);
    }

    void along(Interval columns) const {
      const PurityRow flags = stage.purity.row(row);
      find_calm<Number>(flags, columns, stage.purity.period());
      for_each_run<Number>(columns, flags.calm, flags.calm, [&](Filling filling, Interval run) {
        if (filling == Filling::mixed) stage.mixed_run(row, run);
      });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& /*step*/, int j) const {
    return {lattice.row(j), lattice.gas.load.row(j), *this, j, j == axis_row};
  }

  [[gnu::noinline, gnu::flatten]] void mixed_run(int j, Interval columns) const {
    for_each_pack<Number>(columns, row({}, j));
  }
};

/// δ on a link within one fluid, which has this share. It is 0 without gravity.
template <class Number>
Number shift_within(Number share, int c, const Mixture<Number>& fluids) {
  const Traction<Number> end{0, 0, 0, density_at(share, Number(0), fluids), share, 0};
  return volume_flux(end, end, Number(weight(c)), Number(c_z(c)), fluids).shift;
}

/// δ, J and F on a node's own links. Where a link ends at a boundary, the result means nothing, and BoundaryStage
/// replaces it. A calm node's links keep J = F = 0, which gives the same R as any closed link.
template <class Number>
struct LinkStage {
  static constexpr const char* label = "axilb::two_fluid::links";
  static constexpr bool vectorises = true;

  Lattice<Number> lattice;
  Purity purity;

  struct Cells {
    Planes<Number> at;
    PopulationRow<Number> left, coming;
    const LinkStage& stage;
    const Step& step;
    int row;

    template <int C, class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real exchange(Column z) const {
      const VolumeFlux<Real> flux = volume_flux<Real>(
          at.traction({0, 0}, z, C, load(left.at[opposite(C)], z)),
          at.traction({c_r(C), c_z(C)}, z, C, load(coming.at[opposite(C)], z)), Number(weight(C)), c_z(C), at.fluids,
          stage.lattice.core.push({row, 0}, {row + c_r(C), c_z(C)}, z, Number(c_z(C)), at.fluids));
      at.shift[C - first_own_link].set(z, flux.shift);
      at.volume[C - first_own_link].set(z, flux.volume);
      return flux.volume;
    }

    template <int C, class Column, class Real>
    KOKKOS_FORCEINLINE_FUNCTION void carry(Column z, Real volume) const {
      at.carried[C - first_own_link].set(
          z, fraction_flux<Real>(at.profile({0, 0}, z, C), at.profile({c_r(C), c_z(C)}, z, C), volume,
                                 at.fluids.mobility * Number(weight(C))));
    }

    template <class Column>
    KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
      const RealAt<Number, Column> volume[] = {exchange<5>(z), exchange<6>(z), exchange<7>(z), exchange<8>(z)};
      carry<5>(z, volume[0]), carry<6>(z, volume[1]), carry<7>(z, volume[2]), carry<8>(z, volume[3]);
    }

    void along(Interval columns) const {
      const PurityRow flags = stage.purity.row(row);
      for_each_run<Number>(columns, flags.calm, flags.constant, [&](Filling filling, Interval run) {
        if (filling == Filling::mixed) stage.update(step, row, run);
      });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {lattice.row(j),
            lattice.populations.row(step.parity, j),
            lattice.populations.row(1 - step.parity, j),
            *this,
            step,
            j};
  }

  /// For packs that are mixed, or have just become calm.
  void update(const Step& step, int j, Interval columns) const {
    const PurityRow flags = purity.row(j);
    for_each_run<Number>(columns, flags.calm, flags.calm, [&](Filling filling, Interval run) {
      if (filling == Filling::mixed) return mixed_run(step, j, run);
      make_constant(j, run, filling == Filling::heavy);
    });
  }

  [[gnu::noinline, gnu::flatten]] void mixed_run(const Step& step, int j, Interval columns) const {
    const Cells links = row(step, j);
    LaneBits* const constant = purity.row(j).constant;
    for_each_pack<Number>(columns, [&](auto z) {
      links(z);
      set_flags(constant, z, 0);
    });
  }

  [[gnu::noinline]] void make_constant(int j, Interval columns, bool is_heavy) const {
    const Planes<Number> at = lattice.row(j);
    for_each_pack<Number>(columns, [&](auto z) {
      for (int link = 0; link < own_links; ++link) {
        at.shift[link].set(z, shift_within(Number(is_heavy ? 1 : 0), first_own_link + link, at.fluids));
        at.volume[link].set(z, 0);
        at.carried[link].set(z, 0);
      }
      set_flags(purity.row(j).constant, z, z.chosen << (is_heavy ? heavy_shift : 0));
    });
  }
};

}  // namespace axilb::detail::two_fluid
