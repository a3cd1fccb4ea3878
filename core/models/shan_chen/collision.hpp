/// The collision of the conservative scheme. docs/shan-chen.md has its equations, in the same symbols; h is 1/(2r).
#pragma once

#include "models/cylindrical.hpp"
#include "models/shan_chen/force.hpp"
#include "models/shan_chen/pseudopotential.hpp"

namespace axilb::detail {

/// ρ = m − hj_r: each population counts with the radius of the middle of the link that it came along.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real density_of(const Sums<Real>& sums, Real h) {
  return mul_less(h, sums.j.r, sums.m);
}

/// What a node's collision depends on, apart from its populations. The rates may be plain numbers beside Packs.
template <class Real, class Rate>
struct Conditions {
  Vec<Real> force;
  Real inverse_density;  ///< u
  Real kappa;            ///< (σ − ¼)u
  Rates<Rate> rates;
};

/// The moments after the collision. The third ones pass through: `stream` relaxes them. A `Plain` collision is one
/// without gravity, and with σ = ¼ unless the fluid varies it.
///
/// With P = j + K, the stress splits as n = x − u(σFF − KK/4) and a + vK + Kv = x + uPP, where x = a − ujj.
template <bool Plain, class Potential, class Real, class Rate, class Number>
KOKKOS_FORCEINLINE_FUNCTION Shares<Real> collide(const Potential& fluid, const Sums<Real>& before,
                                                 const Conditions<Real, Rate>& at, Real h, Gravity<Number> gravity) {
  const Real u = at.inverse_density;
  const Vec<Real> j = before.j;
  const Vec<Real> force = at.force;
  const Real weight = gravity.weight(density_of(before, h));
  const Real total_z = Plain ? force.z : force.z + weight;  // K_z
  const Vec<Real> pushed{j.z + total_z, j.r + force.r};

  // The diagonals of x, n and `driven` keep the m/3 that Π has beyond a.
  const Vec<Real> v{u * j.z, u * j.r};
  const Tensor<Real> x{mul_less(v.z, j.z, before.flux.zz), mul_less(v.r, j.r, before.flux.rr),
                       mul_less(v.z, j.r, before.flux.zr)};
  const Vec<Real> w{u * pushed.z, u * pushed.r};
  const Tensor<Real> driven{mul_add(w.z, pushed.z, x.zz), mul_add(w.r, pushed.r, x.rr), mul_add(w.z, pushed.r, x.zr)};

  Tensor<Real> n = x;
  if constexpr (!Plain || Potential::varies) {
    const Real lift = Real(0.25) * u * weight;
    const Vec<Real> pull{Plain ? at.kappa * force.z : mul_add(at.kappa, force.z, -lift), at.kappa * force.r};
    n = {mul_less(pull.z, force.z, Plain ? x.zz : mul_add(lift, total_z, x.zz)), mul_less(pull.r, force.r, x.rr),
         mul_less(pull.z, force.r, x.zr)};
  }
  Real trace = mul_less(Real(2.0 / 3.0), before.m, n.zz + n.rr);
  if constexpr (Potential::varies) {
    const Real stress = fluid.isotropic_stress(u, at.kappa) * mul_add(force.z, force.z, force.r * force.r);
    trace = mul_less(Real(2), stress, trace);
  }
  const Real inertia = mul_less(Real(2), n.rr, before.flux.rr + driven.rr);  // 2E_rr
  const Real inviscid = mul_less(h, inertia, j.r + pushed.r);
  Shares<Real> after = relax(Unrelaxed<Real>{before.m, j.r, pushed.z, inviscid, n, trace, before.flux.zr, driven,
                                             before.m * Real(-1.0 / 36.0), before.q},
                             at.rates, h);
  // In a steady flow each step would round alike, which in single precision adds up to a drift of the mass.
  if constexpr (is_single<Real>) after.remainder = mul_less(h, after.j.r + j.r, before.m - after.m) + before.rounding;
  return after;
}

/// 1 − ω_q, the share of the third moments that a collision keeps at this viscosity.
template <class Potential, class Real>
KOKKOS_FORCEINLINE_FUNCTION Real third_moments_kept([[maybe_unused]] Real viscosity) {
  if constexpr (Potential::keeps_third_moments) {
    return 1 - Potential::third_moment_rate(viscosity);
  } else {
    return Real(0);
  }
}

/// Hands on the populations after the collision, as `send(i, f_i)`. `kept` may be a plain number beside Packs.
template <class Potential, class Real, class Share, class Send>
KOKKOS_FORCEINLINE_FUNCTION void stream(const Shares<Real>& after, Share kept, const Send& send) {
  distribute<Potential::keeps_third_moments>(after, kept, [&](int i, Real value) {
    send(i, is_single<Real> && i == resting ? value + after.remainder : value);
  });
}

/// The conditions of a node that has this viscosity.
template <class Potential, class Real>
KOKKOS_FORCEINLINE_FUNCTION Conditions<Real, Real> conditions_of(const Potential& fluid, Vec<Real> force,
                                                                 Real inverse_density, Real viscosity, Real h) {
  return {force, inverse_density, kappa_of(fluid, inverse_density), rates_of(viscosity, h)};
}

/// The populations of a fluid that has this density and velocity, and no viscous stress yet.
template <class Potential, class Real>
KOKKOS_INLINE_FUNCTION Nine<Real> starting_populations(const Potential& fluid, Real density, Vec<Real> velocity,
                                                       Vec<Real> force, Real h, Gravity<Real> gravity) {
  const Real u = Real(1) / density;
  const Vec<Real> total_force = gravity.added_to(force, density);
  const Vec<Real> j{density * velocity.z - total_force.z / 2, density * velocity.r - total_force.r / 2};
  const Tensor<Real> flux = flow_of(j, sigma_of(fluid, density), force, total_force).flux;
  Real stress = 0;
  if constexpr (Potential::varies)
    stress = fluid.isotropic_stress(u, fluid.sigma_excess(u) * u) * (force.z * force.z + force.r * force.r);
  return populations_of(density + j.r * h, j, {flux.zz * u + stress, flux.rr * u + stress, flux.zr * u});
}

}  // namespace axilb::detail
