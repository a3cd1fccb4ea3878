/// The force between the fluid's particles (Shan and Chen 1993), about an axis.
#pragma once

#include "lattice/d2q9.hpp"

namespace axilb::detail {

/// F_z = −Gψ Σ w_i ψ_i c_iz (1 + c_ir/(2r))
/// F_r = −Gψ Σ w_i ψ_i [c_ir (1 − 1/(6r²)) + (c_ir² − ⅓)/(2r)]
///
/// It is written in differences of ψ, so that a uniform fluid feels exactly no force.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Vec<Real> interaction_force(Real coupling, const Nine<Real>& psi, Real inverse_radius) {
  const Real unit = coupling * Real(-1.0 / 36.0);
  const Real tilt = unit * inverse_radius * Real(0.5);
  const Real slope = unit * (Real(1) - inverse_radius * inverse_radius * Real(1.0 / 6.0));
  const Real bend = tilt * Real(2.0 / 3.0);

  const Real along =
      mul_add(unit + tilt, psi[8] - psi[6], mul_add(unit - tilt, psi[2] - psi[0], Real(4) * unit * (psi[5] - psi[3])));
  const Real in = mul_add(Real(4), psi[1], psi[0] + psi[2]);
  const Real mid = mul_add(Real(4), psi[4], psi[3] + psi[5]);
  const Real out = mul_add(Real(4), psi[7], psi[6] + psi[8]);
  const Real across = mul_add(bend + slope, out - mid, (bend - slope) * (in - mid));
  return {psi[resting] * along, psi[resting] * across};
}

/// Gravity along z. Where the gas can leave the domain, it is held up by the gas outside.
template <class Real>
struct Gravity {
  Real acceleration;
  Real ambient_density;

  /// K = F + (ρ − ρ₀) g
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Vec<Real> added_to(Vec<Real> force, Real density) const {
    return {mul_add(density - ambient_density, acceleration, force.z), force.r};
  }
};

/// The flow at a node, half-way through the step, with v = (j + K/2)/ρ.
/// All of it is multiplied by ρ, so that none of it has to wait for a division.
template <class Real>
struct Flow {
  Vec<Real> momentum;  ///< ρv
  Tensor<Real> flux;   ///< ρE, with E = ρvv + σFF/ρ
  Tensor<Real> work;   ///< ρ(vK + Kv), with the diagonal halved
};

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Flow<Real> flow_of(Vec<Real> j, Real sigma, Vec<Real> force, Vec<Real> total_force) {
  const Vec<Real> p{mul_add(Real(0.5), total_force.z, j.z), mul_add(Real(0.5), total_force.r, j.r)};
  const Vec<Real> pull{sigma * force.z, sigma * force.r};
  return {
      p,
      {mul_add(p.z, p.z, pull.z * force.z), mul_add(p.r, p.r, pull.r * force.r), mul_add(p.z, p.r, pull.z * force.r)},
      {p.z * total_force.z, p.r * total_force.r, mul_add(p.z, total_force.r, p.r * total_force.z)}};
}

}  // namespace axilb::detail
