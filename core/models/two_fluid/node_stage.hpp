/// The last stage of the two-fluid model: a node's new state, and its collision.
#pragma once

#include "lattice/shared_lines.hpp"
#include "models/two_fluid/link_stages.hpp"
#include "models/two_fluid/sides/viscosity_floor.hpp"

namespace axilb::detail::two_fluid {

/// A quantity on all eight links of a node, counted outwards.
template <class Field, class Column, class Real = decltype(std::declval<Field>().at({}, Column{}))>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> outwards(const Field (&links)[own_links], Column z) {
  return {{-links[3].around(z)[0], -links[2].around(z)[1], -links[1].around(z)[2], -links[0].around(z)[3], 0,
           links[0][z], links[1][z], links[2][z], links[3][z]}};
}

/// R, for a node with this share.
template <class At, class Column, class Real>
KOKKOS_FORCEINLINE_FUNCTION Real surplus_at(const At& at, Column z, Real share) {
  const Nine<Real> volume = outwards(at.volume, z);
  const Nine<Real> carried = outwards(at.carried, z);
  const auto surplus = [&](int i) { return mul_less(share, volume[i], carried[i]); };
  return outwards_sum<Real>(
      {{surplus(0), surplus(1), surplus(2), surplus(3), 0, surplus(5), surplus(6), surplus(7), surplus(8)}},
      at.inverse_radius);
}

/// What has arrived: each population less the δ of the link that it came along.
template <class Populations, class Shift>
KOKKOS_FORCEINLINE_FUNCTION auto less_shifts(const Populations& g, const Nine<Shift>& shift) {
  return Nine<decltype(g[0])>{{g[0] - shift[8], g[1] - shift[7], g[2] - shift[6], g[3] - shift[5], g[resting],
                               g[5] - shift[3], g[6] - shift[2], g[7] - shift[1], g[8] - shift[0]}};
}

/// A node with its new φ and φ̂.
template <class Real>
struct Filled {
  Arrival<Real> now;
  Real fraction, ahead;
};

template <class Real>
struct Weighed {
  Material<Real> material;
  Rates<Real> rates;
};

/// One fluid alone, in one row.
template <class Number>
struct PureFluid {
  PureFluid() = default;
  PureFluid(Number its_share, Number floor, Number h, const Mixture<Number>& fluids) : share(its_share) {
    const Material<Number> material =
        advance_material<Number>({}, 0, share, share, share, level_of(share), 0, 0, fluids, fluids.heavy_viscosity);
    density = material.density;
    viscosity = at_least(floor_at(share, floor), material.viscosity);
    rates = rates_of(viscosity, h);
    for (int c = 0; c < directions; ++c) shift.values[c] = shift_within(share, c, fluids);
  }

  Number share{}, density{}, viscosity{};
  Rates<Number> rates{};
  Nine<Number> shift{};
};

/// Notes which nodes of a row have settled.
template <class Number>
struct Settling {
  LaneBits* settled;
  Number light_density, heavy_density;

  template <class Column, class Real>
  void note(Column z, const Filled<Real>& content, const Material<Real>& material) const {
    const auto rests = content.ahead == content.fraction;
    const unsigned light = lanes_of(both(both(rests, content.ahead <= trace), material.density == light_density));
    const unsigned heavy = lanes_of(both(both(rests, content.ahead == 1), material.density == heavy_density));
    set_flags(settled, z, light | heavy << heavy_shift);
  }
};

/// A node's step has three parts, which `nodes` provides.
template <class Nodes>
KOKKOS_FORCEINLINE_FUNCTION void update_node(const Nodes& nodes, int z) {
  const auto filled = nodes.begin(z);
  nodes.finish(z, filled, nodes.weigh(z, filled));
}

/// On a CPU, each part has a loop of its own.
template <class Number, class Nodes>
void update_packs(const Nodes& nodes, const PackList<Number>& packs, const Settling<Number>& flags) {
  Filled<Pack<Number>> filled[PackList<Number>::capacity];
  Weighed<Pack<Number>> weighed[PackList<Number>::capacity];
  packs.for_each([&](auto z, int k) { filled[k] = nodes.begin(z); });
  packs.for_each([&](auto z, int k) { weighed[k] = nodes.weigh(z, filled[k]); });
  packs.for_each([&](auto z, int k) {
    flags.note(z, filled[k], weighed[k].material);
    nodes.finish(z, filled[k], weighed[k]);
  });
}

/// ψ: the share of a step's `rise` that the liquid is handed. It is 0 from the column `length` on.
template <class Number>
struct BoreRamp {
  SharedLines<Number> lines;
  int length;
};

template <class Number>
struct NodeStage {
  static constexpr const char* label = "axilb::two_fluid::nodes";
  static constexpr bool vectorises = true;

  Lattice<Number> lattice;
  Purity purity;
  SharedLines<Number> floors;  ///< of the viscosity
  BoreRamp<Number> bore;
  View<PureFluid<Number>*> pure;  ///< for each row, the light fluid and the heavy one
  bool may_settle = true;

  struct Cells {
    Planes<Number> at;
    PopulationRow<Number> populations;
    PlaneRow<Number> swelling, last_swelling;
    const Number *floor, *ramp, *thread;
    Number rise;
    const NodeStage& stage;
    const Step& step;
    int row;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { update_node(*this, z); }

    template <class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Filled<Real> begin(Column z) const {
      const Arrival<Real> now = arrive(z);
      const Content<Real> content = fill(z, now.outflow);
      return {now, content.fraction, content.ahead};
    }

    template <class Column, class Real>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Weighed<Real> weigh(Column z, const Filled<Real>& node) const {
      return weigh(z, node.now, node.ahead, at.fluids.heavy_viscosity);
    }

    template <class Column, class Real>
    KOKKOS_FORCEINLINE_FUNCTION void finish(Column z, const Filled<Real>& node, const Weighed<Real>& fluid) const {
      keep(z, node.now.velocity, fluid.material.pressure);
      send(z, collide<Real>(node.now, fluid.material.pressure, fluid.rates, h()), third_share(fluid.rates, at.fluids));
    }

    template <class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Arrival<Real> arrive(Column z) const {
      return arrival_of<Real>(less_shifts(populations.arrived(z), outwards(at.shift, z)), at.pressure[z], h());
    }

    /// The new φ and W.
    template <class Column, class Real>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Content<Real> fill(Column z, Real outflow) const {
      const Real share = at.share[z];
      const Content<Real> content =
          advance_content<Real>(at.fraction[z], at.compression[z], share, outflow, surplus_at(at, z, share));
      at.fraction.set(z, content.fraction);
      at.compression.set(z, content.compression);
      at.ahead.set(z, content.ahead);
      if (step.has_regions) swell(z, content.swelling);
      return content;
    }

    template <class Column, class Real>
    KOKKOS_FORCEINLINE_FUNCTION void swell(Column z, Real by) const {
      swelling.set(z, swelling[z] + by);
      last_swelling.set(z, by);
    }

    /// The new θ, m, ρ and ν.
    template <class Column, class Real, class Viscosity>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Weighed<Real> weigh(Column z, const Arrival<Real>& now, Real ahead,
                                                                  Viscosity heavy_viscosity) const {
      const Real share = share_of(ahead);
      const Real level = level_of(ahead);
      const Real filled = thread == nullptr ? share : share + surplus_of<Real>(load(thread, z), ahead, share);
      const Material<Real> material =
          advance_material<Real>(now, at.density[z], at.share[z], share, filled, level, at.capillary_pressure[z],
                                 handed(z, share), at.fluids, heavy_viscosity);
      at.level.set(z, level);
      at.share.set(z, share);
      at.density.set(z, material.density);
      return {material, rates_of<Real>(at_least(floor_at(share, load(floor, z)), material.viscosity), h())};
    }

    /// The pressure that the bore's liquid gains in this step.
    template <class Column, class Real>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real handed(Column z, Real share) const {
      return fed_share(share, at.fluids) * (rise * load(ramp, z));
    }

    template <class Column, class Real>
    KOKKOS_FORCEINLINE_FUNCTION void keep(Column z, Vec<Real> velocity, Real pressure) const {
      at.pressure.set(z, pressure);
      at.velocity_z.set(z, velocity.z);
      at.velocity_r.set(z, velocity.r);
    }

    template <class Column, class Real, class Rate>
    KOKKOS_FORCEINLINE_FUNCTION void send(Column z, const Shares<Real>& after, Rate kept) const {
      stream<Real>(after, kept, h(), [&](int i, Real value) { populations.send(i, z, value); });
    }

    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number h() const { return at.inverse_radius / 2; }

    void along(Interval columns) const {
      const PurityRow flags = stage.purity.row(row);
      sort_packs<Number>(
          columns, flags.calm, flags.allowed,
          [&](Filling filling, Interval run) { stage.skim(step, row, filling, run); },
          [&](const PackList<Number>& packs) { stage.mixed_run(step, row, packs); });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {lattice.row(j),
            lattice.populations.row(1 - step.parity, j),
            lattice.gas.swelling.row(j),
            lattice.gas.last.row(j),
            floors.row(j),
            bore.lines.row(j),
            lattice.core.weights(j),
            Number(step.rise),
            *this,
            step,
            j};
  }

  [[nodiscard]] Settling<Number> settling(int j, bool may_heavy_settle = true) const {
    return {purity.row(j).settled, may_settle ? pure(2 * j).density : -1,
            may_settle && may_heavy_settle ? pure(2 * j + 1).density : -1};
  }

  /// The full formulas.
  [[gnu::noinline, gnu::flatten]] void mixed_run(const Step& step, int j, const PackList<Number>& packs) const {
    update_packs(row(step, j), packs, settling(j));
  }

  /// For a run of one fluid.
  void skim(const Step& step, int j, Filling filling, Interval run) const {
    const PureFluid<Number>& fluid = pure(2 * j + static_cast<int>(filling));
    const Mixture<Number>& fluids = lattice.fluids();
    const bool is_handed = Number(step.rise) != 0 && run.begin < bore.length && fluid.share == fluids.fed_fraction;
    const int raised =
        fluids.gravity != 0 || is_handed ? pure_run<true>(step, j, run, fluid) : pure_run<false>(step, j, run, fluid);
    if (raised == run.end) return;
    PackList<Number> rest;
    rest.add({raised, run.end});
    mixed_run(step, j, rest);
  }

  /// What is left of them within one fluid. Gravity and a bore force it. Returns the column at which it has stopped,
  /// since the pressure raises the density there.
  template <bool IsForced>
  [[gnu::noinline, gnu::flatten]] int pure_run(const Step& step, int j, Interval columns,
                                               const PureFluid<Number> fluid) const {
    using Real = Pack<Number>;
    const Cells nodes = row(step, j);
    const Planes<Number>& at = nodes.at;
    const Real h = nodes.h();
    const Number kept = third_share(fluid.rates, at.fluids);
    struct Relaxed {
      Shares<Real> after;
      Vec<Real> velocity;
      Real pressure, outflow;
    };
    const bool swells = step.has_regions && fluid.share == 0;
    const bool ends_swelling = step.has_regions && fluid.share > 0 && precedes_update(step.number);
    std::ptrdiff_t raised = columns.end;

    const auto arrive = [&](auto z) {
      const auto g = nodes.populations.arrived(z);
      return IsForced ? arrival_of(less_shifts(g, fluid.shift), at.pressure[z], h) : arrival_of(g, at.pressure[z], h);
    };
    const auto relax = [&](auto z, const Arrival<Real>& now) {
      Material<Real> material{density_at<Real>(fluid.share, fluid.density * now.pressure, at.fluids), now.pressure, 0};
      if constexpr (IsForced)
        material = advance_material<Real>(now, fluid.density, fluid.share, fluid.share, fluid.share, 0, 0,
                                          nodes.handed(z, Real(fluid.share)), at.fluids, at.fluids.heavy_viscosity);
      if (__builtin_expect(lanes_of(material.density > fluid.density) != 0, 0)) raised = std::min(raised, z.first);
      return Relaxed{collide(now, material.pressure, fluid.rates, h), now.velocity, material.pressure, now.outflow};
    };
    overlap_packs<Number>(columns, arrive, relax, [&](auto z, const Relaxed& node) {
      if (z.first >= raised) return;
      if (fluid.share > 0) at.compression.set(z, at.compression[z] - node.outflow);
      if (swells) nodes.swell(z, node.outflow);
      if (ends_swelling) nodes.last_swelling.set(z, 0);
      nodes.keep(z, node.velocity, node.pressure);
      nodes.send(z, node.after, kept);
    });
    return static_cast<int>(raised);
  }
};

/// The links and the nodes as one stage of the fused schedule, with δ, J and F in scratch memory.
template <class Number>
struct OnePassStage {
  using Real = Number;
  static constexpr int planes = 3 * own_links;
  static constexpr int ahead = 0;

  LinkStage<Real> links;
  NodeStage<Real> nodes;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real stored(Cell cell, int plane) const {
    return *links.lattice.shift(cell, plane);
  }

  KOKKOS_FORCEINLINE_FUNCTION void find(const Step& step, Cell cell, const Nearby<Real>& fluxes) const {
    auto row = links.row(step, cell.row);
    row.at.keep_fluxes_in({fluxes.here, 0}, fluxes.spacing);
    row(cell.column);
  }

  KOKKOS_FORCEINLINE_FUNCTION void finish(const Step& step, Cell cell, const Nearby<Real>& fluxes) const {
    auto row = nodes.row(step, cell.row);
    row.at.keep_fluxes_in({fluxes.here, fluxes.here - fluxes.below}, fluxes.spacing);
    row(cell.column);
  }
};

}  // namespace axilb::detail::two_fluid
