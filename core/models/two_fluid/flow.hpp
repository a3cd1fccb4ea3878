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

/// J makes the traction jump by the capillary pressure alone. Within one fluid δ is 0, which is plain streaming.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION VolumeFlux<Real> volume_flux(const Traction<Real>& a, const Traction<Real>& b, Real weight,
                                                         Real c_z, const Mixture<Real>& fluids) {
  const Real inertia = weight * mul_add(Real(4.5), a.along * a.along + b.along * b.along,
                                        Real(-1.5) * (a.squared_speed + b.squared_speed));
  const Real excess_density = fluids.contrast * mul_add(Real(0.5), a.share + b.share, -fluids.outer_fraction);
  const Real push = mul_add(Real(0.5) * (a.capillary_pressure + b.capillary_pressure), b.share - a.share,
                            c_z * fluids.gravity * excess_density);
  const Real shift =
      mul_add(a.density - b.density, (a.sent + b.sent) - inertia, 6 * weight * push) / (a.density + b.density);
  const Real volume = (a.sent - b.sent) + shift;
  const Real cut = a.density != b.density ? clamped(volume, Real(6 * top_speed) * weight) - volume : Real(0);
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

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Arrival<Real> arrival_of(const Nine<Real>& f, Real pressure, Real inverse_radius) {
  const Real outflow = f[resting] - outwards_sum(f, -inverse_radius);
  const Real lowered = mul_add(Real(-1.0 / 3.0), outflow, pressure);
  const Moments<Real> moments = moments_of(f);
  const Real isotropic = mul_add(Real(1.0 / 6.0) * inverse_radius, moments.j.r, lowered);
  const Real corners = (f[0] + f[2]) + (f[6] + f[8]);
  return {outflow,
          lowered,
          {clamped(moments.j.z, Real(top_speed)), clamped(moments.j.r, Real(top_speed))},
          {corners + (f[3] + f[5]) - isotropic, corners + (f[1] + f[7]) - isotropic, moments.a.zr},
          moments.q};
}

/// A gas that is lighter than 6|p| would be unstable.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real density_at(Real share, Real pressure, const Mixture<Real>& fluids) {
  return at_least(6 * magnitude(pressure), mul_add(fluids.contrast, share, fluids.light_density));
}

template <class Real>
struct Material {
  Real density;
  Real pressure;   ///< P, over the density
  Real viscosity;  ///< kinematic
};

/// The node's fluid once its share has changed. The pressure takes the Laplace jump along with the interface.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Material<Real> advance_material(const Arrival<Real>& now, Real density, Real share,
                                                            Real next_share, Real capillary_pressure,
                                                            const Mixture<Real>& fluids) {
  const Real lift =
      fluids.outer_fraction * fluids.contrast * fluids.gravity;  // It keeps a rising bubble from swelling.
  const Real jump = mul_add(capillary_pressure, next_share - share, lift * (1 - next_share) * now.velocity.z);
  const Real next_density = density_at(next_share, mul_add(density, now.pressure, jump), fluids);
  const Real inverse = 1 / next_density;
  const Real viscosity = mul_add(fluids.heavy_viscosity - fluids.light_viscosity, next_share, fluids.light_viscosity);
  const Real at_front = Real(0.2) * fluids.contrast * magnitude(next_share - share);
  return {next_density, mul_add(mul_add(now.pressure, density - next_density, jump), inverse, now.pressure),
          at_least(at_front, viscosity) * inverse};
}

/// Puts O in the place of the population at rest.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> with_outflow(const Nine<Real>& g, Real inverse_radius) {
  return {{g[0], g[1], g[2], g[3], outwards_sum(g, inverse_radius), g[5], g[6], g[7], g[8]}};
}

/// The collision of the conservative scheme, at the density 1 and without a force.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> collide(const Arrival<Real>& now, Real pressure, Real viscosity,
                                               Real inverse_radius) {
  const Vec<Real> v = now.velocity;
  const Tensor<Real> a = now.stress;
  const Tensor<Real> n{mul_add(-v.z, v.z, a.zz), mul_add(-v.r, v.r, a.rr), mul_add(-v.z, v.r, a.zr)};
  const Rates<Real> rate = rates_of(viscosity);
  const Real inviscid = mul_add(Real(-0.5) * inverse_radius * v.r, v.r, v.r);
  const auto [radial, stretch, compression, shear_flux] =
      relax_stress(n, n.zz + n.rr, inviscid, v.z * v.r, viscosity, rate, inverse_radius);

  const Vec<Real> j{mul_add(-inverse_radius, shear_flux, v.z), mul_add(Real(2), radial, -v.r)};
  const Moments<Real> after{
      mul_add(Real(-0.5) * inverse_radius, j.r, 3 * pressure),
      j,
      {a.zz - stretch - compression, a.rr + stretch - compression, mul_add(-rate.shear, n.zr, a.zr)},
      now.third};
  return with_outflow(populations_of(after, mul_add(Real(2), rate.half_bulk, Real(-1))), inverse_radius);
}

}  // namespace axilb::detail::two_fluid
