/// What the Shan-Chen kernels know of a fluid.
#pragma once

#include "models/fluid_traits.hpp"
#include "support/math.hpp"

namespace axilb::detail {

/// Each file fluid_*.hpp specialises this for its fluid. In the symbols of docs/method.md, it gives
///
///     coupling()                    G
///     potential(ρ)                  ψ
///     sigma(ρ)                      σ
///     isotropic_stress(σ)           S over F·F/ρ, if it `has_isotropic_stress`
///     viscosity(ν_l, 1/ρ)           ν
///     third_moment_rate             ω_q
///
/// and for the set-up whether it `changes_phase`, and a `rough_profile(x)` of a flat interface, with the liquid at
/// x < 0, from which the true one is relaxed.
template <class Fluid, class Real = double>
class Pseudopotential;

/// p = ρ/3 + Gψ²/6
template <class Potential>
KOKKOS_FORCEINLINE_FUNCTION double bulk_pressure(const Potential& fluid, double density) {
  const double psi = fluid.potential(density);
  return density / 3 + fluid.coupling() * psi * psi / 6;
}

}  // namespace axilb::detail
