/// The fluid of Shan and Chen (1993), as Srivastava et al. (2013) use it. It condenses and evaporates.
/// axilb/fluid.hpp gives its units and errors.
#pragma once

#include "axilb/detail/fluid_model.hpp"

namespace axilb {

enum class Forcing { shan_chen, guo };

/// ψ = 1 − exp(−ρ). The density ratio is 36 at G = −6, and both phases have the same kinematic viscosity.
struct ShanChen {
  double G = -6.0;  ///< two phases from −7.5 to −4.2; 0 is a single phase
  Forcing forcing = Forcing::shan_chen;

  bool operator==(const ShanChen& other) const { return G == other.G && forcing == other.forcing; }
};

namespace detail {

template <class Real>
class FluidModel<ShanChen, Real> {
 public:
  static constexpr const char* name = "shan-chen";
  static constexpr const char* requirement = "G must be from -7.5 to -4.2 for two phases, or 0 for a single phase";
  static constexpr double third_moment_rate = 1.0;
  static constexpr bool has_isotropic_stress = false;
  static constexpr bool changes_phase = true;

  explicit FluidModel(const ShanChen& fluid)
      : coupling_(Real(fluid.G)), sigma_(fluid.forcing == Forcing::guo ? 0 : 0.25) {}

  [[nodiscard]] bool valid() const { return coupling_ == 0 || (coupling_ >= -7.5 && coupling_ <= -4.2); }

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

}  // namespace detail
}  // namespace axilb
