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

template <class Number>
class Pseudopotential<ShanChen, Number> {
 public:
  static constexpr bool keeps_third_moments = false;
  static constexpr bool varies = false;

  explicit Pseudopotential(const ShanChen& fluid)
      : coupling_(Number(fluid.G)), sigma_excess_(fluid.forcing == Forcing::guo ? -0.25 : 0) {}

  [[nodiscard]] double rough_profile(double x) const {
    const double depth = -4.0 - coupling_;
    const double liquid = 0.69 + 0.85 * std::sqrt(depth) + 0.38 * depth;
    const double vapour = 0.69 * std::exp(-1.25 * std::sqrt(depth) - 0.23 * depth);
    return vapour + (liquid - vapour) * 0.5 * (1.0 - std::tanh(0.4 * std::sqrt(depth) * x));
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number coupling() const { return coupling_; }

  /// ψ = 1 − exp(−ρ) = p/(p/2 + Q), with p = ρP, and polynomials P and Q in ρ². They are fitted to the precision's
  /// rounding up to ρ = 5, which no liquid reaches.
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Potentials<Real> at(Real density) const {
    const Real s = density * density;
    const Real odd =
        density * (is_single<Real> ? mul_add(s + Real(251.5936059877016), s, Real(8387.057792056396))
                                   : mul_add(mul_add(mul_add(s + Real(4159.766225310391), s, Real(2318626.3190903813)),
                                                     s, Real(327261880.11675626)),
                                             s, Real(9559615725.386244)));
    const Real even = is_single<Real>
                          ? polynomial(s, 16774.115632628327 / 2, 1901.0298968141935 / 2, 20.635084598846053 / 2,
                                       0.022446538445968816 / 2)
                          : polynomial(s, 19119231450.772503 / 2, 2247793047.7977433 / 2, 32626411.19845093 / 2,
                                       117946.19136588606 / 2, 92.72704674767506 / 2);
    const Real denominator = mul_add(Real(0.5), odd, even);
    const Real inverse = 1 / (density * denominator);
    return {inverse * (density * odd), inverse * denominator};
  }

  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real sigma_excess(Real /*inverse_density*/) const {
    return sigma_excess_;
  }

 private:
  Number coupling_;
  Number sigma_excess_;
};

}  // namespace axilb::detail
