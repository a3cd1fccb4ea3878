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

template <class Number>
class Pseudopotential<Immiscible, Number> {
 public:
  static constexpr bool keeps_third_moments = true;
  template <class Real>
  static KOKKOS_FORCEINLINE_FUNCTION Real third_moment_rate(Real /*viscosity*/) {
    return Real(1.4);
  }
  static constexpr bool varies = true;
  static constexpr bool varies_viscosity = true;
  static constexpr bool changes_phase = false;

  explicit Pseudopotential(const Immiscible& /*fluid*/) {}

  [[nodiscard]] double rough_profile(double x) const { return 0.003 + 0.997 * 0.5 * (1.0 - std::tanh(x / 4.0)); }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number coupling() const { return -1; }

  /// ψ = √(2ρ − 6p), with the equation of state p = ρ (0.09·0.0118/(0.0118 + ρ) − 0.03 + 0.03ρ⁸).
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Potentials<Real> at(Real density) const {
    const Real squared = density * density;
    const Real fourth = squared * squared;
    const Real liquid_branch = mul_add(Real(-6 * 0.03) * fourth, fourth, Real(2 + 6 * 0.03));
    const Real shifted = density + Real(0.0118);
    const Real inverse = 1 / (density * shifted);
    return {square_root(mul_less(Real(6 * 0.09 * 0.0118) * squared, inverse, density * liquid_branch)),
            inverse * shifted};
  }

  /// σ = 0.22 + 2.2·0.002/(ρ + 0.002). Its rise in the vapour cancels the effect of curvature on the vapour pressure,
  /// so small drops do not evaporate.
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real sigma_excess(Real inverse_density) const {
    return mul_add(Real((2.2 - 0.03) * 0.002), inverse_density, Real(-0.03)) /
           mul_add(Real(0.002), inverse_density, Real(1));
  }

  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real kappa(Real inverse_density) const {
    return sigma_excess(inverse_density) * inverse_density;
  }

  /// It brings the stress normal to the interface to ⅜ F·F/ρ, which fixes the two densities.
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real isotropic_stress(Real inverse_density, Real kappa) const {
    return mul_add(Real(0.375 - 0.25), inverse_density, -kappa);
  }

  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real viscosity(Real liquid, Real inverse_density) const {
    return mul_add(Real(5e-4), inverse_density, liquid - Real(5e-4));
  }
};

}  // namespace axilb::detail
