/// The pseudopotential of the fluid `shan-chen`.
#pragma once

#include "axilb/fluids/shan_chen.hpp"
#include "models/shan_chen/pseudopotential.hpp"

namespace axilb::detail {

template <>
struct FluidTraits<ShanChen> {
  static constexpr const char* name = "shan-chen";

  static Parameters parameters(ShanChen& fluid) {
    return {{"G", "the attraction G", &fluid.G, Range::between(-7.5, -4.2), " for two phases, or 0 for a single phase"},
            one_of("forcing", "how the force enters the collision", fluid.forcing, {"shan-chen", "guo"})};
  }
};

template <class Real>
class Pseudopotential<ShanChen, Real> {
 public:
  static constexpr double third_moment_rate = 1.0;
  static constexpr bool has_isotropic_stress = false;
  static constexpr bool changes_phase = true;

  explicit Pseudopotential(const ShanChen& fluid)
      : coupling_(Real(fluid.G)), sigma_(fluid.forcing == Forcing::guo ? 0 : 0.25) {}

  [[nodiscard]] double rough_profile(double x) const {
    const double depth = -4.0 - coupling_;
    const double liquid = 0.69 + 0.85 * std::sqrt(depth) + 0.38 * depth;
    const double vapour = 0.69 * std::exp(-1.25 * std::sqrt(depth) - 0.23 * depth);
    return vapour + (liquid - vapour) * 0.5 * (1.0 - std::tanh(0.4 * std::sqrt(depth) * x));
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real coupling() const { return coupling_; }
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real potential(Real density) const { return one_minus_exp(density); }
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real sigma(Real /*density*/) const { return sigma_; }
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real viscosity(Real liquid, Real /*inverse_density*/) const {
    return liquid;
  }

 private:
  Real coupling_;
  Real sigma_;
};

}  // namespace axilb::detail
