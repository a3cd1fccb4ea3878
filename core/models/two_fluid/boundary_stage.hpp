/// The fluxes through the links that end at a boundary, and the populations that come in along them.
#pragma once

#include "boundaries/openings.hpp"
#include "lattice/link_list.hpp"
#include "models/two_fluid/boundary_links.hpp"
#include "models/two_fluid/lattice.hpp"

namespace axilb::detail::two_fluid {

/// A link as its home sees it: it gets `coming` less δ, and loses J and F.
template <class Real>
struct Exchange {
  Real coming;
  Real shift = 0;
  Real volume = 0;
  Real carried = 0;
};

/// An open link in one step, as its boundary's formula sees it.
template <class Real, class Number>
struct Crossing {
  const OpenLink& values;
  const Mixture<Number>& mixture;
  Traction<Real> home, beside;  ///< `beside` is the ghost node's neighbour in the fluid
  Real specific_pressure_beside;
  Real ahead;
  Number weight;
  Number c_z;
  double drive;

  [[nodiscard]] KOKKOS_FUNCTION Real pressure_beside() const { return beside.density * specific_pressure_beside; }

  /// F. What leaves takes the node's own fraction with it.
  [[nodiscard]] KOKKOS_FUNCTION Real carried_by(Real volume, Real entering) const {
    return volume * select(volume > 0, unless_pure(ahead, ahead), entering);
  }

  /// A moving wall that lets in this volume of liquid.
  [[nodiscard]] KOKKOS_FUNCTION Exchange<Real> pumping(double volume) const {
    const Real coming = home.sent + Real(volume);
    return {coming, 0, home.sent - coming, carried_by(home.sent - coming, mixture.liquid_fraction)};
  }

  /// A ghost node whose pressure is so much above its neighbour's. What enters has this fraction.
  template <class Rise>
  [[nodiscard]] KOKKOS_FUNCTION Exchange<Real> with_ghost(Rise rise, Real entering) const {
    Traction<Real> ghost = beside;
    ghost.sent = ghost.sent + 3 * weight * Real(rise) / beside.density;
    const VolumeFlux<Real> flux = volume_flux<Real>(home, ghost, weight, c_z, mixture);
    return {ghost.sent, flux.shift, flux.volume, carried_by(flux.volume, entering)};
  }
};

template <class Number>
struct BoundaryStage {
  static constexpr const char* label = "axilb::two_fluid::boundary_links";
  using Kind = BoundaryLink::Kind;

  LinkList<BoundaryLink> links;
  Lattice<Number> lattice;
  Openings::OnDevice open;

  /// All that a link works on. Its functions are for the link that lies z columns after it.
  struct Ends {
    Row<Number> at;  ///< from the row 0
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
      store(coming, z, exchange.coming);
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
      const VolumeFlux<Real> flux =
          volume_flux<Real>(at.traction(link.home, z, link.direction, load(sent, z)),
                            at.traction(link.from, z, link.from_direction, load(returned, z)), w, along_z(), at.fluids);
      return {load(returned, z), flux.shift, flux.volume,
              fraction_flux<Real>(at.profile(link.home, z, link.direction),
                                  at.profile(link.from, z, link.from_direction), flux.volume, w)};
    }

    template <class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Exchange<Real> cross(Column z) const {
      const OpenLink& values = stage.open.links(link.open);
      double* const entered = &stage.open.entered(link.open);
      const Crossing<Real, Number> crossing{values,
                                            stage.lattice.fluids,
                                            at.traction(link.home, z, link.direction, load(sent, z)),
                                            at.traction(link.from, z, link.from_direction, load(returned, z)),
                                            load(&at.pressure(link.from), z),
                                            load(&at.ahead(link.home), z),
                                            Number(weight(link.direction)),
                                            along_z(),
                                            step.drives[static_cast<int>(values.place)]};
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

  /// Calls `work(apply)`, where `apply(z)` is the formula for the link's kind.
  template <class Work>
  KOKKOS_FORCEINLINE_FUNCTION void with_ends(const Step& step, const BoundaryLink& link, const Work& work) const {
    const int c = link.direction;
    const bool is_own = c >= first_own_link;
    const Cell holder = is_own ? link.home : Cell{link.home.row + c_r(c), link.home.column + c_z(c)};
    const Ends ends{lattice.row(0),
                    link,
                    &lattice.populations.leaving(step.parity, c, link.home),
                    &lattice.populations.leaving(step.parity, opposite(link.from_direction), link.from),
                    &lattice.populations.arriving(1 - step.parity, opposite(c), link.home),
                    lattice.shift(holder, (is_own ? c : opposite(c)) - first_own_link),
                    own_links * lattice.spacing(),
                    *this,
                    step};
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
