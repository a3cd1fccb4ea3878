/// The fluxes through the links that end at a boundary, and the populations that come in along them.
#pragma once

#include "boundaries/openings.hpp"
#include "lattice/link_list.hpp"
#include "lattice/shared_lines.hpp"
#include "models/two_fluid/lattice.hpp"
#include "models/two_fluid/sides/crossing.hpp"

namespace axilb::detail::two_fluid {

template <class Number>
struct BoundaryStage {
  static constexpr const char* label = "axilb::two_fluid::boundary_links";
  using Kind = BoundaryLink::Kind;

  LinkList<BoundaryLink> links;
  Lattice<Number> lattice;
  Openings::OnDevice open;
  SharedLines<Number> pool;  ///< its φ in the first line, and its p in the second
  Number forgetting;         ///< the share of J − J̄ that J̄ takes up in a step
  Number friction;           ///< ζ/β of the sides along z; this and p are for a beat

  /// All that a link works on. Its functions are for the link that lies z columns after it.
  struct Ends {
    Planes<Number> at;  ///< from the row 0
    BoundaryLink link;
    const Number *sent, *returned;
    Number *coming, *shift;
    std::ptrdiff_t spacing;
    const BoundaryStage& stage;
    const Step& step;

    template <Kind Its, class Column>
    KOKKOS_FORCEINLINE_FUNCTION void apply(Column z) const {
      using Real = RealAt<Number, Column>;
      Exchange<Real> exchange{load(sent, z)};
      if constexpr (Its == Kind::image) exchange = meet_image(z);
      if constexpr (Its == Kind::open) exchange = cross(z);
      if constexpr (Its == Kind::grazing) {  // Its populations cross, and δ swaps them back.
        exchange = {load(returned, z), load(returned, z) - load(sent, z)};
      }
      // What comes along a grazing link may be in its place already, where an open link is reading it.
      if (Its != Kind::grazing || coming != returned) store(coming, z, exchange.coming);
      const Number sign = link.direction >= first_own_link ? 1 : -1;
      store(shift, z, sign * exchange.shift);
      store(shift + spacing, z, sign * exchange.volume);
      store(shift + 2 * spacing, z, sign * exchange.carried);
    }

    /// A mirror turns gravity round.
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number along_z() const {
      return c_z(link.direction) == c_z(link.from_direction) ? c_z(link.direction) : 0;
    }

    template <class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Exchange<Real> meet_image(Column z) const {
      const auto w = Number(weight(link.direction));
      Real push = stage.lattice.core.push(link.home, link.from, z, along_z(), at.fluids);
      if (const LinkLoads<Number>& loads = stage.lattice.loads; loads.are_there())
        push = push + loads.push({link.home, link.direction}, {link.from, link.from_direction}, z, at.fluids);
      const VolumeFlux<Real> flux = volume_flux<Real>(at.traction(link.home, z, link.direction, load(sent, z)),
                                                      at.traction(link.from, z, link.from_direction, load(returned, z)),
                                                      w, along_z(), at.fluids, push);
      return {load(returned, z), flux.shift, flux.volume,
              fraction_flux<Real>(at.profile(link.home, z, link.direction),
                                  at.profile(link.from, z, link.from_direction), flux.volume, at.fluids.mobility * w)};
    }

    template <class Real, class Column>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Ambient<Real> ambient(Column z) const {
      if (!link.is_pooled) return {at.fluids.outer_fraction, at.fluids.outer_fraction, 0};
      const Real fraction = load(stage.pool.row(0) + link.home.column, z);
      return {unless_pure(fraction, fraction), share_of(fraction),
              Number(step.duration * step.duration) * load(stage.pool.row(1) + link.home.column, z)};
    }

    /// s: the shear stress on a diagonal, as it and the one that crosses it show it. It keeps a pipe's profile.
    template <class At, class Column, class Real, class Leaving>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real shear(const At& planes, Column z, Real both_sent,
                                                         const Leaving& leaving) const {
      const Cell a = link.home, b = link.from;
      if (link.is_cramped || (a.row == b.row && a.column == b.column)) return 0;
      const int c = link.direction;
      const int across = a.row == b.row ? direction_of(-c_z(c), c_r(c)) : direction_of(c_z(c), -c_r(c));
      const Real crossing = leaving(across, b) + leaving(opposite(across), a);
      const Real inertia = mul_add(planes.velocity_z.at(a, z), planes.velocity_r.at(a, z),
                                   planes.velocity_z.at(b, z) * planes.velocity_r.at(b, z));
      return mul_less(Real(0.25 * c_z(c) * c_r(c)), inertia, Real(0.5) * (both_sent - crossing));
    }

    /// y: what enters was at rest, and pays for its speed with its pressure. Else a flow could feed itself.
    template <class Real>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real intake(Vec<Real> velocity) const {
      const Real axial = Number(c_z(link.direction)) * velocity.z;
      const Real radial = Number(c_r(link.direction)) * velocity.r;
      const Real outwards = is_at_end() ? axial : radial;
      const Real paid = mul_add(Real(3 * weight(link.direction)) * outwards, outwards, Real(0.5) * axial * radial);
      return select(outwards < 0, paid, Real(0));
    }

    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION bool is_at_end() const {
      const Place place = stage.open.links(link.open).place;
      return place == Place::z_min || place == Place::z_max;
    }

    /// An open link. `leaving(i, cell)` gives the populations that go with these planes.
    template <class At, class Column, class Real, class Leaving>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Crossing<Real, Number> crossing_in(const At& planes, Column z,
                                                                                 Real mean_flux,
                                                                                 const Leaving& leaving) const {
      const OpenLink& values = stage.open.links(link.open);
      const Real own = leaving(link.direction, link.home), other = leaving(opposite(link.from_direction), link.from);
      return {values,
              stage.lattice.fluids(),
              link,
              planes.traction(link.home, z, link.direction, own),
              planes.traction(link.from, z, link.from_direction, other),
              planes.pressure.at(link.from, z),
              planes.ahead.at(link.home, z),
              Number(weight(link.direction)),
              along_z(),
              step.drives[static_cast<int>(values.place)],
              ambient<Real>(z),
              mean_flux,
              shear(planes, z, own + other, leaving),
              intake<Real>({planes.velocity_z.at(link.home, z), planes.velocity_r.at(link.home, z)}),
              is_at_end() ? 0 : Number(step.duration) * stage.friction};
    }

    /// J̄ after this step.
    template <class Real>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real next_mean(Real mean_flux, Real volume) const {
      return mul_add(Real(stage.forgetting), volume - mean_flux, mean_flux);
    }

    template <class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Exchange<Real> cross(Column z) const {
      Number* const mean_flux = stage.lattice.mean_flux(link.home, link.direction, is_at_end());
      const Crossing<Real, Number> crossing = crossing_in(at, z, load(mean_flux, z), [&](int i, Cell cell) {
        return load(&stage.lattice.populations.leaving(step.parity, i, cell), z);
      });
      const Exchange<Real> exchange = tallied(z, crossing);
      store(mean_flux, z, next_mean(crossing.mean_flux, exchange.volume));
      return exchange;
    }

    /// The side's own formula. What it lets in is added to the link's tally.
    template <class Column, class Real>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Exchange<Real> tallied(Column z,
                                                                     const Crossing<Real, Number>& crossing) const {
      const OpenLink& values = crossing.values;
      double* const entered = &stage.open.entered(link.open);
      if constexpr (std::is_same_v<Column, int>) {
        const Exchange<Real> exchange =
            with_rules_of_kind(link.side_kind, [&](auto rules) { return decltype(rules)::exchange(crossing); });
        *entered -= values.area * exchange.carried;
        return exchange;
      } else {
        const Exchange<Real> exchange = Rules<Open>::exchange(crossing);
        const unsigned carrying = z.chosen & ~lanes_of(exchange.carried == 0);
        for (int lane = 0; carrying >> lane != 0; ++lane) {
          if ((carrying >> lane & 1U) != 0)
            entered[BoundaryLink::open_stride * (z.first + lane)] -= values.area * exchange.carried[lane];
        }
        return exchange;
      }
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Ends ends_of(const Step& step, const BoundaryLink& link) const {
    const int c = link.direction;
    const LinkSlot slot = slot_of({link.home, c});
    return {lattice.row(0),
            link,
            &lattice.populations.leaving(step.parity, c, link.home),
            &lattice.populations.leaving(step.parity, opposite(link.from_direction), link.from),
            &lattice.populations.arriving(1 - step.parity, opposite(c), link.home),
            lattice.shift(slot.holder, slot.link),
            own_links * lattice.spacing(),
            *this,
            step};
  }

  /// Calls `work(apply)`, where `apply(z)` is the formula for the link's kind.
  template <class Work>
  KOKKOS_FORCEINLINE_FUNCTION void with_ends(const Step& step, const BoundaryLink& link, const Work& work) const {
    const Ends ends = ends_of(step, link);
    if (link.kind == Kind::wall) return work([&](auto z) { ends.template apply<Kind::wall>(z); });
    if (link.kind == Kind::open) return work([&](auto z) { ends.template apply<Kind::open>(z); });
    if (link.kind == Kind::image) return work([&](auto z) { ends.template apply<Kind::image>(z); });
    work([&](auto z) { ends.template apply<Kind::grazing>(z); });
  }

  [[gnu::flatten]] KOKKOS_FUNCTION void operator()(const Step& step, const BoundaryLink& link) const {
    with_ends(step, link, [](const auto& apply) { apply(0); });
  }

  [[gnu::noinline, gnu::flatten]] void along(const Step& step, const BoundaryLink& link, Interval offsets) const {
    with_ends(step, link, [&](const auto& apply) { for_each_pack<Number>(offsets, apply); });
  }
};

}  // namespace axilb::detail::two_fluid
