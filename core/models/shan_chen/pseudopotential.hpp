/// What the Shan-Chen kernels know of a fluid.
#pragma once

#include "models/fluid_traits.hpp"
#include "support/math.hpp"

namespace axilb::detail {

/// Each kind of fluid specialises this. Its functions take plain numbers or Packs.
/// In the symbols of docs/shan-chen.md, it gives
///
///     coupling()                    G
///     at(ρ)                         ψ and u = 1/ρ, which can share a division
///     sigma_excess(u)               σ − ¼, which is 0 in the plain collision unless it `varies`
///     kappa(u)                      κ = (σ − ¼)u, if it `varies`; sigma_excess may then be σ's mean in an interface
///     isotropic_stress(u, κ)        S over F·F, if it `varies`
///     third_moment_rate(ν)          ω_q, which is 1 unless it `keeps_third_moments`
///
/// and for the set-up a `rough_profile(x)` of a flat interface, with the liquid at x < 0, from which the true one is
/// relaxed.
template <class Fluid, class Number = double>
class Pseudopotential;

template <class Real>
struct Potentials {
  Real psi;
  Real inverse_density;
};

template <class Potential, class Real>
KOKKOS_FORCEINLINE_FUNCTION Real sigma_of(const Potential& fluid, Real density) {
  return Real(0.25) + fluid.sigma_excess(1 / density);
}

template <class Potential, class Real>
KOKKOS_FORCEINLINE_FUNCTION Real kappa_of(const Potential& fluid, Real inverse_density) {
  if constexpr (Potential::varies) {
    return fluid.kappa(inverse_density);
  } else {
    return fluid.sigma_excess(inverse_density) * inverse_density;
  }
}

/// p = ρ/3 + Gψ²/6
template <class Potential>
KOKKOS_FORCEINLINE_FUNCTION double bulk_pressure(const Potential& fluid, double density) {
  const double psi = fluid.at(density).psi;
  return density / 3 + fluid.coupling() * psi * psi / 6;
}

}  // namespace axilb::detail
