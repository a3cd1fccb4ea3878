/// The flow of the two-fluid model: what two populations exchange on a link, and a node's collision.
/// docs/two-fluid.md has the equations, in the same symbols, and the reason for each term.
///
/// The eight moving populations carry the velocity, the stress and the pressure, all per unit mass. The place of the
/// one at rest holds O, the volume that they take out of the node.
#pragma once

#include "models/cylindrical.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail::two_fluid {

/// What the flux of volume needs of a link's end.
template <class Real>
struct Traction {
  Real sent;   ///< the population that it has sent along the link
  Real along;  ///< c·v
  Real squared_speed;
  Real density;
  Real share;
  Real capillary_pressure;
};

template <class Real>
struct VolumeFlux {
  Real volume;  ///< J, from the end a to the end b
  Real shift;   ///< δ: b gets what a sent plus this, and a gets what b sent less this
};

/// e: the flow's part in the sum of a link's two populations.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real inertia_between(const Traction<Real>& a, const Traction<Real>& b, Real weight) {
  return weight *
         mul_add(Real(4.5), a.along * a.along + b.along * b.along, Real(-1.5) * (a.squared_speed + b.squared_speed));
}

/// J makes the traction jump by the capillary pressure alone. Within one fluid δ is 0, which is plain streaming.
template <class Real, class Number>
KOKKOS_FORCEINLINE_FUNCTION VolumeFlux<Real> volume_flux(const Traction<Real>& a, const Traction<Real>& b, Real weight,
                                                         Real c_z, const Mixture<Number>& fluids, Real more_push = 0) {
  const Real inertia = inertia_between(a, b, weight);
  const Real excess_density = fluids.contrast * mul_add(Real(0.5), a.share + b.share, -fluids.outer_fraction);
  const Real push = mul_add(Real(0.5) * (a.capillary_pressure + b.capillary_pressure), b.share - a.share,
                            mul_add(c_z * fluids.gravity, excess_density, more_push));
  const Real shift =
      mul_add(a.density - b.density, (a.sent + b.sent) - inertia, 6 * weight * push) / (a.density + b.density);
  const Real volume = (a.sent - b.sent) + shift;
  const Real cut = select(a.density == b.density, Real(0), clamped(volume, Real(6 * top_speed) * weight) - volume);
  return {volume + cut, shift + cut};
}

/// Σ(1 + c_r/(2r)) x over the moving directions: each link counts with the radius of its middle.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real outwards_sum(const Nine<Real>& x, Real inverse_radius) {
  const Real in = (x[0] + x[2]) + x[1];
  const Real out = (x[6] + x[8]) + x[7];
  return mul_add(Real(0.5) * inverse_radius, out - in, (out + in) + (x[3] + x[5]));
}

/// What the populations bring to a node.
template <class Real>
struct Arrival {
  Real outflow;         ///< D, the volume that the node has lost
  Real pressure;        ///< P̃, over the density
  Vec<Real> velocity;   ///< v
  Tensor<Real> stress;  ///< a
  Vec<Real> third;      ///< q
};

template <class Real, class Values>
KOKKOS_FORCEINLINE_FUNCTION Arrival<Real> arrival_of(const Values& f, Real pressure, Real h) {
  const Sums<Real> sums = sums_of(f);
  const Real moving = sums.flux.rr + (f[3] + f[5]);
  const Real outflow = f[resting] - mul_less(h, sums.j.r, moving);
  const Real lowered = mul_less(Real(1.0 / 3.0), outflow, pressure);
  const Real isotropic = mul_add(Real(1.0 / 3.0) * h, sums.j.r, lowered);
  return {outflow,
          lowered,
          {clamped(sums.j.z, Real(top_speed)), clamped(sums.j.r, Real(top_speed))},
          {sums.flux.zz - isotropic, sums.flux.rr - isotropic, sums.flux.zr},
          sums.q};
}

/// A gas that is lighter than 6|p| would be unstable.
template <class Real, class Number>
KOKKOS_FORCEINLINE_FUNCTION Real density_at(Real share, Real pressure, const Mixture<Number>& fluids) {
  return at_least(6 * magnitude(pressure), mul_add(fluids.contrast, share, fluids.light_density));
}

/// The share of the fluid that an inlet feeds.
template <class Real, class Number>
KOKKOS_FORCEINLINE_FUNCTION Real fed_share(Real share, const Mixture<Number>& fluids) {
  return fluids.fed_fraction == 1 ? share : 1 - share;
}

template <class Real>
struct Material {
  Real density;
  Real pressure;   ///< P, over the density
  Real viscosity;  ///< kinematic
};

/// The node's fluid once its share and its level θ have changed. The pressure takes the Laplace jump along with the
/// interface, and rises as it is told to. `filled` is the share that sets the density and the viscosity.
template <class Real, class Number, class Viscosity>
KOKKOS_FORCEINLINE_FUNCTION Material<Real> advance_material(const Arrival<Real>& now, Real density, Real share,
                                                            Real next_share, Real filled, Real level,
                                                            Real capillary_pressure, Real rise,
                                                            const Mixture<Number>& fluids, Viscosity heavy_viscosity) {
  // It keeps a rising body of the lighter fluid from swelling.
  const Real lift = fluids.outer_fraction * fluids.contrast * fluids.gravity;
  const Real jump =
      mul_add(capillary_pressure, next_share - share, mul_add(lift * (1 - next_share), now.velocity.z, rise));
  const Real next_density = density_at(filled, mul_add(density, now.pressure, jump), fluids);
  const Real inverse = 1 / next_density;
  const Real viscosity = mul_add(Real(heavy_viscosity - fluids.light_viscosity), filled, Real(fluids.light_viscosity));
  const Real in_layer = at_least(Real(0), 1 - magnitude(mul_add(Real(width), level, Real(fluids.slip_depth))));
  const Real at_front = fluids.front * magnitude(next_share - share);
  return {next_density, mul_add(mul_add(now.pressure, density - next_density, jump), inverse, now.pressure),
          at_least(at_front, viscosity / mul_add(Real(fluids.slip), in_layer, Real(1))) * inverse};
}

/// Puts O in the place of the population at rest.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> with_outflow(const Nine<Real>& g, Real inverse_radius) {
  return {{g[0], g[1], g[2], g[3], outwards_sum(g, inverse_radius), g[5], g[6], g[7], g[8]}};
}

/// The populations of a node without viscous stress.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> unstressed(Real pressure, Vec<Real> v, Real inverse_radius) {
  return with_outflow(populations_of(3 * pressure, v, {v.z * v.z, v.r * v.r, v.z * v.r}), inverse_radius);
}

/// σ = a − vv
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Tensor<Real> viscous_stress(const Arrival<Real>& now) {
  const Vec<Real> v = now.velocity;
  return {mul_less(v.z, v.z, now.stress.zz), mul_less(v.r, v.r, now.stress.rr), mul_less(v.z, v.r, now.stress.zr)};
}

/// The mass is what gives the pressure.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Unrelaxed<Real> unrelaxed(const Arrival<Real>& now, Real pressure, Real h) {
  const Vec<Real> v = now.velocity;
  const Tensor<Real> a = now.stress;
  const Tensor<Real> n = viscous_stress(now);
  const Real m = mul_add(h, v.r, 3 * pressure);
  const Real inviscid = v.r * mul_less(2 * h, v.r, Real(2));
  return {m, v.r, v.z, inviscid, n, n.zz + n.rr, a.zr, a, m * Real(1.0 / 36.0), now.third};
}

/// The collision of the conservative scheme, at the density 1 and without a force.
template <class Real, class Rate>
KOKKOS_FORCEINLINE_FUNCTION Shares<Real> collide(const Arrival<Real>& now, Real pressure, const Rates<Rate>& rates,
                                                 Real h) {
  return relax(unrelaxed(now, pressure, h), rates, h);
}

/// 1 − ω_q
template <class Rate, class Number>
KOKKOS_FORCEINLINE_FUNCTION Rate third_share(const Rates<Rate>& rates, const Mixture<Number>& fluids) {
  return at_most(Rate(fluids.most_kept), rates.shear - 1);
}

/// Hands on the populations after the collision as `send(i, f_i*)`, with O for the one at rest.
template <class Real, class Rate, class Send>
KOKKOS_FORCEINLINE_FUNCTION void stream(const Shares<Real>& after, Rate kept, Real h, const Send& send) {
  distribute<true>(after, kept,
                   [&](int i, Real value) { send(i, i == resting ? mul_add(h, after.j.r, after.m - value) : value); });
}

}  // namespace axilb::detail::two_fluid
