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
      sort_packs<Number>(
          columns, flags.calm, flags.calm, [](Filling /*filling*/, Interval /*run*/) {},
          [&](const PackList<Number>& packs) { stage.mixed_run(row, packs); });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& /*step*/, int j) const {
    return {lattice.row(j), lattice.gas.load.row(j), *this, j, j == axis_row};
  }

  [[gnu::noinline, gnu::flatten]] void mixed_run(int j, const PackList<Number>& packs) const {
    packs.for_each([nodes = row({}, j)](auto z, int /*k*/) { nodes(z); });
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
  Fluids streamed{};  ///< those in which a feature needs the true J and F

  struct Cells {
    Planes<Number> at;
    PopulationRow<Number> left, coming;
    const LinkStage& stage;
    const Step& step;
    int row;

    /// No branch and no store parts the four links, so that the compiler can interleave them.
    template <class Column, class Real = RealAt<Number, Column>>
    KOKKOS_FORCEINLINE_FUNCTION void exchange(Column z) const {
      const auto pushed = [&](int c) AXILB_INLINED {
        return stage.lattice.core.push({row, 0}, {row + c_r(c), c_z(c)}, z, Number(c_z(c)), at.fluids);
      };
      Real push[own_links] = {0, 0, 0, 0};
      if (stage.lattice.core.is_near(row, z))
        push[0] = pushed(5), push[1] = pushed(6), push[2] = pushed(7), push[3] = pushed(8);
      if (const LinkLoads<Number>& loads = stage.lattice.loads; loads.are_there()) {
        const auto add = [&](int c) AXILB_INLINED {
          Real& sum = push[c - first_own_link];
          sum = sum + loads.push({{row, 0}, c}, {{row + c_r(c), c_z(c)}, c}, z, at.fluids);
        };
        add(5), add(6), add(7), add(8);
      }
      const auto along = [&](int c) AXILB_INLINED {
        return volume_flux<Real>(at.traction({0, 0}, z, c, load(left.at[opposite(c)], z)),
                                 at.traction({c_r(c), c_z(c)}, z, c, load(coming.at[opposite(c)], z)),
                                 Number(weight(c)), c_z(c), at.fluids, push[c - first_own_link]);
      };
      const VolumeFlux<Real> fluxes[] = {along(5), along(6), along(7), along(8)};
      for (int link = 0; link < own_links; ++link)
        at.shift[link].set(z, fluxes[link].shift), at.volume[link].set(z, fluxes[link].volume);
    }

    template <class Column, class Real = RealAt<Number, Column>>
    KOKKOS_FORCEINLINE_FUNCTION void carry(Column z) const {
      const auto along = [&](int c) AXILB_INLINED {
        return fraction_flux<Real>(at.profile({0, 0}, z, c), at.profile({c_r(c), c_z(c)}, z, c),
                                   at.volume[c - first_own_link][z], at.fluids.mobility * Number(weight(c)));
      };
      const Real fluxes[] = {along(5), along(6), along(7), along(8)};
      for (int link = 0; link < own_links; ++link) at.carried[link].set(z, fluxes[link]);
    }

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { exchange(z), carry(z); }

    void along(Interval columns) const {
      const PurityRow flags = stage.purity.row(row);
      sort_packs<Number>(
          columns, flags.calm, flags.calm,
          [&](Filling filling, Interval run) {
            const int shift = filling == Filling::heavy ? heavy_shift : 0;
            if (!are_set<Number>(flags.constant, run, shift)) stage.make_constant(row, run, shift != 0);
            if (stage.streamed.hold(filling)) stage.stream_run(step, row, run, shift != 0);
          },
          [&](const PackList<Number>& packs) { stage.mixed_run(step, row, packs); });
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

  [[gnu::noinline, gnu::flatten]] void mixed_run(const Step& step, int j, const PackList<Number>& packs) const {
    const Cells links = row(step, j);
    LaneBits* const constant = purity.row(j).constant;
    packs.for_each([&](auto z, int /*k*/) { links.exchange(z); });
    packs.for_each([&](auto z, int /*k*/) {
      links.carry(z);
      set_flags(constant, z, 0);
    });
  }

  /// What is left of J and F within one fluid.
  [[gnu::noinline, gnu::flatten]] void stream_run(const Step& step, int j, Interval columns, bool is_heavy) const {
    const Cells links = row(step, j);
    for (int c = first_own_link; c < directions; ++c) {
      const Number shift = shift_within(Number(is_heavy ? 1 : 0), c, links.at.fluids);
      for_each_pack<Number>(columns, [&](auto z) {
        const auto volume = (load(links.left.at[opposite(c)], z) - load(links.coming.at[opposite(c)], z)) + shift;
        links.at.volume[c - first_own_link].set(z, volume);
        if (is_heavy) links.at.carried[c - first_own_link].set(z, volume);
      });
    }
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
