/// The force between the fluid's particles (Shan and Chen 1993), about an axis.
#pragma once

#include "lattice/d2q9.hpp"

namespace axilb::detail {

/// F_z = −Gψ Σ w_i ψ_i c_iz (1 + c_ir/(2r))
/// F_r = −Gψ Σ w_i ψ_i [c_ir (1 − 1/(6r²)) + (c_ir² − ⅓)/(2r)]
///
/// These are the factors of the differences of ψ, in which it is written so that a uniform fluid feels exactly no
/// force.
template <class Number>
struct ForceWeights {
  Number inner, middle, outer;  ///< along z, in each of three rows
  Number inwards, outwards;     ///< from the middle row to the others
};

template <class Number>
KOKKOS_FORCEINLINE_FUNCTION ForceWeights<Number> force_weights(Number coupling, Number inverse_radius) {
  const Number unit = coupling * Number(-1.0 / 36.0);
  const Number tilt = unit * inverse_radius * Number(0.5);
  const Number slope = unit * (Number(1) - inverse_radius * inverse_radius * Number(1.0 / 6.0));
  const Number bend = tilt * Number(2.0 / 3.0);
  return {unit - tilt, 4 * unit, unit + tilt, bend - slope, bend + slope};
}

/// F/ψ
template <class Values, class Number>
KOKKOS_FORCEINLINE_FUNCTION auto pull_of(const Values& psi, const ForceWeights<Number>& weight) {
  using Real = decltype(psi[0]);
  const auto row = [&](int first) {  // its difference along z, and its weighted sum
    const Real behind = in_register(psi[first]);
    const Real ahead = in_register(psi[first + 2]);
    return Vec<Real>{ahead - behind, mul_add(Real(4), psi[first + 1], behind + ahead)};
  };
  const Vec<Real> mid = row(3);
  const Vec<Real> in = row(0);
  const Vec<Real> part{mul_add(weight.inner, in.z, weight.middle * mid.z), weight.inwards * (in.r - mid.r)};
  const Vec<Real> out = row(6);
  return Vec<Real>{mul_add(weight.outer, out.z, part.z), mul_add(weight.outwards, out.r - mid.r, part.r)};
}

template <class Real, class Values>
KOKKOS_FORCEINLINE_FUNCTION Vec<Real> interaction_force(Real coupling, const Values& psi, Real inverse_radius) {
  const Vec<Real> pull = pull_of(psi, force_weights(coupling, inverse_radius));
  return {psi[resting] * pull.z, psi[resting] * pull.r};
}

/// Gravity along z. Where the gas can leave the domain, it is held up by the gas outside.
template <class Number>
struct Gravity {
  Number acceleration;
  Number ambient_density;

  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real weight(Real density) const {
    return (density - ambient_density) * acceleration;
  }

  /// K = F + (ρ − ρ₀) g
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Vec<Number> added_to(Vec<Number> force, Number density) const {
    return {force.z + weight(density), force.r};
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
