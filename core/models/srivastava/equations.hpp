/// The terms of Srivastava et al. (2013), with the misprints that docs/shan-chen.md lists put right.
///
/// A `Row` gives a field along a row as `row[z]`, and another row as `row.shifted(n)`.
#pragma once

#include "models/shan_chen/force.hpp"

namespace axilb::detail::srivastava {

/// 8(φ(x + c) − φ(x − c)) − (φ(x + 2c) − φ(x − 2c)): twelve times the derivative along c, to fourth order.
template <class Row>
KOKKOS_FORCEINLINE_FUNCTION auto difference(const Row& field, int z, int step_z, int step_r) {
  const auto close = field.shifted(step_r)[z + step_z] - field.shifted(-step_r)[z - step_z];
  const auto distant = field.shifted(2 * step_r)[z + 2 * step_z] - field.shifted(-2 * step_r)[z - 2 * step_z];
  return mul_add(decltype(close)(8), close, -distant);
}

/// ∂_α φ = (1/36) Σ (8φ(x + c_i) − φ(x + 2c_i)) c_iα
template <class Real, class Row>
KOKKOS_FORCEINLINE_FUNCTION Vec<Real> gradient(const Row& field, int z) {
  const Real rising = difference(field, z, 1, 1);
  const Real falling = difference(field, z, 1, -1);
  return {(difference(field, z, 1, 0) + rising + falling) * Real(1.0 / 36.0),
          (difference(field, z, 0, 1) + rising - falling) * Real(1.0 / 36.0)};
}

template <class Real, class Row>
KOKKOS_FORCEINLINE_FUNCTION Real mixed_derivative(const Row& field, int z) {
  const Real close = difference(field, z + 1, 0, 1) - difference(field, z - 1, 0, 1);
  const Real distant = difference(field, z + 2, 0, 1) - difference(field, z - 2, 0, 1);
  return mul_add(Real(8), close, -distant) * Real(1.0 / 144.0);
}

/// The planar force, plus −(G/18)ψ ∂_zrψ/r and −(G/18)ψ (∂_rrψ/r − ∂_rψ/r²). `slope` holds ∂_rψ.
template <class Real, class Row>
KOKKOS_FORCEINLINE_FUNCTION Vec<Real> force(Real coupling, const Row& psi, const Row& slope, int z,
                                            Real inverse_radius) {
  const Vec<Real> planar = interaction_force(coupling, psi.around(z), Real(0));
  const Real scale = coupling * Real(-1.0 / 18.0) * inverse_radius * psi[z];
  return {mul_add(scale, mixed_derivative<Real>(psi, z), planar.z),
          mul_add(scale, mul_add(-inverse_radius, slope[z], gradient<Real>(slope, z).r), planar.r)};
}

template <class Real>
struct Constants {
  Real viscosity;
  Real sigma;           ///< (τ − ½)² for Shan-Chen forcing, 0 for Guo's
  Real restored_sigma;  ///< σ in the scheme `corrected`, 0 in `published`
  Gravity<Real> gravity;
};

/// H, the cylindrical part of the divergence of the momentum flux and the viscous stress.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Vec<Real> momentum_source(const Moments<Real>& moments, Vec<Real> force, Vec<Real> grad_u_z,
                                                      Vec<Real> grad_u_r, Real inverse_radius,
                                                      const Constants<Real>& given) {
  const Real inverse_density = Real(1) / moments.m;
  const Flow<Real> flow = flow_of(moments.j, given.restored_sigma, force, given.gravity.added_to(force, moments.m));
  const Real mu = moments.m * given.viscosity;
  const Real hoop_strain = grad_u_r.r - flow.momentum.r * inverse_density * inverse_radius;
  return {(mu * (grad_u_z.r + grad_u_r.z) - flow.flux.zr * inverse_density) * inverse_radius,
          (2 * mu * hoop_strain - flow.flux.rr * inverse_density) * inverse_radius};
}

/// BGK, plus the sources h_i = w_i (−ρu_r/r + 3 c_i·H).
///
/// Shan and Chen's shifted equilibrium is written as Guo's forcing plus the stress σFF/ρ, which is the same thing.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> collide(const Nine<Real>& f, Vec<Real> force, Vec<Real> source,
                                               Real inverse_radius, const Constants<Real>& given) {
  const Moments<Real> before = moments_of(f);
  const Real density = before.m;
  const Real inverse_density = Real(1) / density;
  const Vec<Real> total_force = given.gravity.added_to(force, density);
  const Flow<Real> flow = flow_of(before.j, given.sigma, force, total_force);
  const Real mass_source = -(flow.momentum.r + Real(0.5) * source.r) * inverse_radius;

  const Real rate = Real(1) / (3 * given.viscosity + Real(0.5));
  const Real relaxed = rate * inverse_density;
  const Real forced = (Real(1) - Real(0.5) * rate) * inverse_density;
  const Nine<Real> gain = populations_of(
      rate * density + mass_source,
      {rate * before.j.z + total_force.z + source.z, rate * before.j.r + total_force.r + source.r},
      {relaxed * flow.flux.zz + 2 * forced * flow.work.zz, relaxed * flow.flux.rr + 2 * forced * flow.work.rr,
       relaxed * flow.flux.zr + forced * flow.work.zr});
  const Real kept = Real(1) - rate;
  return {{mul_add(kept, f[0], gain[0]), mul_add(kept, f[1], gain[1]), mul_add(kept, f[2], gain[2]),
           mul_add(kept, f[3], gain[3]), mul_add(kept, f[4], gain[4]), mul_add(kept, f[5], gain[5]),
           mul_add(kept, f[6], gain[6]), mul_add(kept, f[7], gain[7]), mul_add(kept, f[8], gain[8])}};
}

/// σ for a fluid whose own σ is that of τ = 1.
inline double sigma(double fluid_sigma, double viscosity) {
  return 4 * fluid_sigma * (3 * viscosity) * (3 * viscosity);
}

}  // namespace axilb::detail::srivastava
