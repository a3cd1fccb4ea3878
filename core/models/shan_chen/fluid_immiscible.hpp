/// The pseudopotential of the fluid `immiscible`.
#pragma once

#include "axilb/fluids/immiscible.hpp"
#include "models/shan_chen/pseudopotential.hpp"

namespace axilb::detail {

template <>
struct FluidTraits<Immiscible> {
  static constexpr const char* name = "immiscible";

  static Parameters parameters(Immiscible& /*fluid*/) { return {}; }
};

template <class Real>
class Pseudopotential<Immiscible, Real> {
 public:
  static constexpr double third_moment_rate = 1.4;
  static constexpr bool has_isotropic_stress = true;
  static constexpr bool changes_phase = false;

  explicit Pseudopotential(const Immiscible& /*fluid*/) {}

  [[nodiscard]] double rough_profile(double x) const { return 0.003 + 0.997 * 0.5 * (1.0 - std::tanh(x / 4.0)); }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real coupling() const { return -1; }

  /// ψ = √(2ρ − 6p), with the equation of state p = ρ (0.09·0.0118/(0.0118 + ρ) − 0.03 + 0.03ρ⁸).
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real potential(Real density) const {
    const Real squared = density * density;
    const Real fourth = squared * squared;
    const Real liquid_branch = mul_add(Real(-6 * 0.03) * fourth, fourth, Real(2 + 6 * 0.03));
    const Real vapour_branch = Real(6 * 0.09 * 0.0118) / (Real(0.0118) + density);
    return square_root(density * (liquid_branch - vapour_branch));
  }

  /// The rise in the vapour cancels the effect of curvature on the vapour pressure, so small drops do not evaporate.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real sigma(Real density) const {
    return Real(0.22) + Real(2.2 * 0.002) / (density + Real(0.002));
  }

  /// It brings the stress normal to the interface to ⅜ F·F/ρ, which fixes the two densities.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real isotropic_stress(Real sigma) const { return Real(0.375) - sigma; }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real viscosity(Real liquid, Real inverse_density) const {
    return mul_add(Real(5e-4), inverse_density, liquid - Real(5e-4));
  }
};

}  // namespace axilb::detail
