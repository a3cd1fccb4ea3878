/// The fluxes through a link that crosses a side, for each thing that the side can do.
/// docs/two-fluid.md has the equations, in the same symbols.
#pragma once

#include "models/two_fluid/flow.hpp"
#include "models/two_fluid/interface.hpp"
#include "models/two_fluid/sides/boundary_links.hpp"

namespace axilb::detail::two_fluid {

constexpr double lattice_sound_speed = 0.5773502691896258;

/// A link as its home sees it: it gets `coming` less δ, and loses J and F.
template <class Real>
struct Exchange {
  Real coming;
  Real shift = 0;
  Real volume = 0;
  Real carried = 0;
};

/// The still fluid beyond an open side.
template <class Real>
struct Ambient {
  Real fraction, share, pressure;
};

/// An open link in one step, as its boundary's formula sees it.
template <class Real, class Number>
struct Crossing {
  const OpenLink& values;
  const Mixture<Number>& mixture;
  const BoundaryLink& link;
  Traction<Real> home, beside;  ///< `beside` is the node next to the link's far end
  Real specific_pressure_beside;
  Real ahead;
  Number weight;
  Number c_z;
  double drive;
  Ambient<Real> ambient;
  Real mean_flux;   ///< J̄
  Real shear;       ///< s
  Real intake;      ///< y
  Number friction;  ///< ζ/β

  /// A moving wall that lets in this volume of liquid.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Exchange<Real> pumping(double volume) const {
    const Real coming = home.sent + Real(volume);
    return {coming, 0, home.sent - coming, carried_by(home.sent - coming, mixture.fed_fraction)};
  }

  /// Liquid at this pressure. Where there is room, the link ends at a copy of the node beside it, which puts that
  /// pressure half-way between the two, and lets a pipe's flow keep its profile.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Exchange<Real> pressing(double pressure) const {
    if (link.is_cramped) return passing(flux_against(Real(pressure), mixture.outer_fraction, 0), mixture.fed_fraction);
    const Real rise = Real(2 * (pressure - beside.density * specific_pressure_beside));
    Traction<Real> ghost = beside;
    ghost.sent = ghost.sent + 3 * weight * rise / beside.density;
    const VolumeFlux<Real> flux = volume_flux<Real>(home, ghost, weight, c_z, mixture);
    return {ghost.sent, flux.shift, flux.volume, carried_by(flux.volume, mixture.fed_fraction)};
  }

  /// The fluid beyond resists J − J̄ with its impedance. So sound leaves, and a steady flow meets its pressure alone.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Exchange<Real> venting() const {
    const Real ratio = mul_add(Real(mixture.contrast), ambient.share, Real(mixture.light_density)) / home.density;
    const Real heaviness = link.is_pooled ? ratio : at_most(Real(1), ratio);
    const Real impedance = Real(lattice_sound_speed) * heaviness;
    const Real free = flux_against(ambient.pressure, ambient.share, shear) + intake;
    return passing(mul_add(impedance, mean_flux, free) / mul_add(Real(friction), heaviness, 1 + impedance),
                   ambient.fraction);
  }

  /// X: the J that gives the link's middle the pressure of a fluid with this share, which is `pressure` in its column.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real flux_against(Real pressure, Real share, Real stress) const {
    const Real excess_weight = c_z * mixture.gravity * mixture.contrast * (home.share - share);
    const Real load =
        mul_add(at_most(home.density, beside.density), stress, 3 * weight * (2 * pressure - excess_weight));
    return (2 * home.sent - inertia_between<Real>(home, beside, weight)) - load / home.density;
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Exchange<Real> passing(Real flux, Real entering) const {
    const Real volume = clamped(flux, Real(6 * top_speed) * weight);
    return {home.sent - volume, 0, volume, carried_by(volume, entering)};
  }

  /// F. What leaves takes the node's own fraction with it.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real carried_by(Real volume, Real entering) const {
    return volume * select(volume > 0, unless_pure(ahead, ahead), entering);
  }
};

}  // namespace axilb::detail::two_fluid
