/// The collision of the conservative scheme. docs/method.md has its equations, in the same symbols.
#pragma once

#include "models/cylindrical.hpp"
#include "models/shan_chen/force.hpp"

namespace axilb::detail {

/// What a node's collision depends on, apart from its populations and the force.
template <class Real>
struct Conditions {
  Real inverse_radius;  ///< 0 in planar geometry
  Real liquid_viscosity;
  Gravity<Real> gravity;
};

/// ρ = m − j_r/(2r): each population counts with the radius of the middle of the link that it came along.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real density_of(const Moments<Real>& moments, Real inverse_radius) {
  return mul_add(Real(-0.5) * inverse_radius, moments.j.r, moments.m);
}

/// S, the isotropic stress with which a fluid sets the densities of its phases.
template <class Potential, class Real>
KOKKOS_FORCEINLINE_FUNCTION Real isotropic_stress(const Potential& fluid, Real sigma, Vec<Real> force,
                                                  Real inverse_density) {
  if constexpr (Potential::has_isotropic_stress) {
    return fluid.isotropic_stress(sigma) * mul_add(force.z, force.z, force.r * force.r) * inverse_density;
  } else {
    return 0;
  }
}

/// The moments after the collision. The third ones pass through: `relaxed_populations` relaxes them.
template <class Potential, class Real>
KOKKOS_FORCEINLINE_FUNCTION Moments<Real> collide(const Potential& fluid, const Moments<Real>& before, Vec<Real> force,
                                                  const Conditions<Real>& at) {
  const Real half = 0.5;
  const Real inverse_radius = at.inverse_radius;
  const Tensor<Real> a = before.a;
  const Real density = density_of(before, inverse_radius);
  const Real inverse_density = Real(1) / density;
  const Real sigma = fluid.sigma(density);
  const Real viscosity = fluid.viscosity(at.liquid_viscosity, inverse_density);
  const Rates<Real> rate = rates_of(viscosity);
  const Vec<Real> total_force = at.gravity.added_to(force, density);
  const Flow<Real> flow = flow_of(before.j, sigma, force, total_force);

  // The viscous stress n, and twice its trace T.
  const Tensor<Real> n{mul_add(flow.work.zz - flow.flux.zz, inverse_density, a.zz),
                       mul_add(flow.work.rr - flow.flux.rr, inverse_density, a.rr),
                       mul_add(mul_add(half, flow.work.zr, -flow.flux.zr), inverse_density, a.zr)};
  Real trace = n.zz + n.rr;
  if constexpr (Potential::has_isotropic_stress) {
    trace = mul_add(Real(-2), isotropic_stress(fluid, sigma, force, inverse_density), trace);
  }
  const Real inviscid = mul_add(-half * inverse_radius * flow.flux.rr, inverse_density, flow.momentum.r);
  const auto [radial, stretch, compression, shear_flux] =
      relax_stress(n, trace, inviscid, flow.flux.zr * inverse_density, viscosity, rate, inverse_radius);

  const Real twice_inverse = inverse_density + inverse_density;
  return {mul_add(-inverse_radius, radial, before.m),
          {mul_add(-inverse_radius, shear_flux, before.j.z + total_force.z), mul_add(Real(2), radial, -before.j.r)},
          {mul_add(flow.work.zz, twice_inverse, a.zz) - stretch - compression,
           mul_add(flow.work.rr, twice_inverse, a.rr) + stretch - compression,
           mul_add(-rate.shear, n.zr, mul_add(flow.work.zr, inverse_density, a.zr))},
          before.q};
}

template <class Potential, class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> relaxed_populations(const Moments<Real>& after) {
  if constexpr (Potential::third_moment_rate == 1.0) {
    return populations_of(after.m, after.j, after.a);
  } else {
    return populations_of(after, 1.0 - Potential::third_moment_rate);
  }
}

/// The populations of a fluid that has this density and velocity, and no viscous stress yet.
template <class Potential, class Real>
KOKKOS_INLINE_FUNCTION Nine<Real> starting_populations(const Potential& fluid, Real density, Vec<Real> velocity,
                                                       Vec<Real> force, const Conditions<Real>& at) {
  const Real inverse_density = Real(1) / density;
  const Real sigma = fluid.sigma(density);
  const Vec<Real> total_force = at.gravity.added_to(force, density);
  const Vec<Real> j{density * velocity.z - total_force.z / 2, density * velocity.r - total_force.r / 2};
  const Tensor<Real> flux = flow_of(j, sigma, force, total_force).flux;
  const Real stress = isotropic_stress(fluid, sigma, force, inverse_density);
  return populations_of(
      density + j.r * at.inverse_radius / 2, j,
      {flux.zz * inverse_density + stress, flux.rr * inverse_density + stress, flux.zr * inverse_density});
}

}  // namespace axilb::detail
