/// The fluxes through the links that end at a boundary, and the populations that come in along them.
#pragma once

#include "boundaries/openings.hpp"
#include "lattice/row_list.hpp"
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
template <class Real>
struct Crossing {
  const OpenLink& values;
  const Mixture<Real>& mixture;
  Traction<Real> home, beside;  ///< `beside` is the ghost node's neighbour in the fluid
  Real specific_pressure_beside;
  Real ahead;
  Real weight;
  Real c_z;
  double drive;

  [[nodiscard]] KOKKOS_FUNCTION Real pressure_beside() const { return beside.density * specific_pressure_beside; }

  /// F. What leaves takes the node's own fraction with it.
  [[nodiscard]] KOKKOS_FUNCTION Real carried_by(Real volume, Real entering) const {
    return volume * (volume > 0 ? unless_pure(ahead, ahead) : entering);
  }

  /// A moving wall that lets in this volume of liquid.
  [[nodiscard]] KOKKOS_FUNCTION Exchange<Real> pumping(double volume) const {
    const Real coming = home.sent + Real(volume);
    return {coming, 0, home.sent - coming, carried_by(home.sent - coming, mixture.liquid_fraction)};
  }

  /// A ghost node whose pressure is so much above its neighbour's. What enters has this fraction.
  [[nodiscard]] KOKKOS_FUNCTION Exchange<Real> with_ghost(double rise, Real entering) const {
    Traction<Real> ghost = beside;
    ghost.sent += 3 * weight * Real(rise) / beside.density;
    const VolumeFlux<Real> flux = volume_flux(home, ghost, weight, c_z, mixture);
    return {ghost.sent, flux.shift, flux.volume, carried_by(flux.volume, entering)};
  }
};

template <class Real>
struct BoundaryStage {
  static constexpr const char* label = "axilb::two_fluid::boundary_links";
  using Kind = BoundaryLink::Kind;

  RowList<BoundaryLink> links;
  Lattice<Real> lattice;
  Openings::OnDevice open;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& step, const BoundaryLink& link) const {
    const int c = link.direction;
    const Real sent = lattice.populations.leaving(step.parity, c, link.home);
    Real& coming = lattice.populations.arriving(1 - step.parity, opposite(c), link.home);
    Exchange<Real> exchange{sent};
    if (link.kind == Kind::grazing) {  // Its populations stay in their places, and δ swaps them.
      exchange.shift = coming - sent;
    } else {
      if (link.kind != Kind::wall) exchange = cross(step, link, sent);
      coming = exchange.coming;
    }

    const bool is_own = c >= first_own_link;
    const Cell holder = is_own ? link.home : Cell{link.home.row + c_r(c), link.home.column + c_z(c)};
    const int index = (is_own ? c : opposite(c)) - first_own_link;
    const Real sign = is_own ? 1 : -1;
    lattice.planes.shift[index](holder) = sign * exchange.shift;
    lattice.planes.volume[index](holder) = sign * exchange.volume;
    lattice.planes.carried[index](holder) = sign * exchange.carried;
  }

  [[nodiscard]] KOKKOS_FUNCTION Exchange<Real> cross(const Step& step, const BoundaryLink& link, Real sent) const {
    const int c = link.direction;
    const Real w = Real(weight(c));
    const Planes<Plane<Real>>& at = lattice.planes;
    const Real along_z = c_z(c) == c_z(link.from_direction) ? c_z(c) : 0;  // A mirror turns gravity round.
    const Real returned = lattice.populations.leaving(step.parity, opposite(link.from_direction), link.from);
    const Traction<Real> home = at.traction(link.home, c, sent);
    const Traction<Real> from = at.traction(link.from, link.from_direction, returned);
    if (link.kind == Kind::image) {
      const VolumeFlux<Real> flux = volume_flux(home, from, w, along_z, lattice.fluids);
      return {returned, flux.shift, flux.volume,
              fraction_flux(at.profile(link.home, c), at.profile(link.from, link.from_direction), flux.volume, w)};
    }
    const OpenLink& values = open.links(link.open);
    const Crossing<Real> crossing{values,
                                  lattice.fluids,
                                  home,
                                  from,
                                  at.pressure(link.from),
                                  at.ahead(link.home),
                                  w,
                                  along_z,
                                  step.drives[static_cast<int>(values.place)]};
    const Exchange<Real> exchange =
        with_rules_of_kind(link.side_kind, [&](auto rules) { return decltype(rules)::exchange(crossing); });
    open.entered(link.open) -= values.area * exchange.carried;
    return exchange;
  }
};

}  // namespace axilb::detail::two_fluid
