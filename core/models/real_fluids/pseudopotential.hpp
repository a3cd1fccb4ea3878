/// The one pseudopotential of all real equations of state.
#pragma once

#include "models/real_fluids/isotherm.hpp"
#include "models/shan_chen/pseudopotential.hpp"

namespace axilb::detail {

inline Parameter temperature_parameter(double& temperature) {
  return {"temperature", "the temperature over the critical one", &temperature};  // Its range follows from its law.
}

template <>
struct FluidTraits<CarnahanStarling> {
  static constexpr const char* name = "carnahan-starling";

  static Parameters parameters(CarnahanStarling& fluid) { return {temperature_parameter(fluid.temperature)}; }
};

template <>
struct FluidTraits<PengRobinson> {
  static constexpr const char* name = "peng-robinson";

  static Parameters parameters(PengRobinson& fluid) {
    return {temperature_parameter(fluid.temperature),
            {"acentric_factor", "the acentric factor", &fluid.acentric_factor}};
  }
};

template <>
struct FluidTraits<VanDerWaals> {
  static constexpr const char* name = "van-der-waals";

  static Parameters parameters(VanDerWaals& fluid) { return {temperature_parameter(fluid.temperature)}; }
};

template <>
struct FluidTraits<EquationOfState> {
  static constexpr const char* name = "equation-of-state";

  static Parameters parameters(EquationOfState& /*fluid*/) { return {}; }
};

/// With σ = ½, the scheme is a Korteweg fluid, for which Maxwell's and Kelvin's laws hold.
template <class Number>
class Pseudopotential<Isotherm, Number> {
 public:
  static constexpr double third_moment_rate = 1.4;
  static constexpr bool varies = true;

  /// `table` is the isotherm's, in the memory where this will work, or null if it has none. It must outlive this.
  Pseudopotential(const Isotherm& isotherm, const Number* table)
      : form_(rounded(isotherm.form)),
        table_(density_octaves, table),
        isotropic_(Number(isotherm.scales.normal_stress - 0.5)),
        vapour_(Number(isotherm.vapour_density)),
        width_(Number(isotherm.scales.width)) {}

  [[nodiscard]] double rough_profile(double x) const {
    return vapour_ + (1 - vapour_) * (1 - std::tanh(x / (0.55 * width_))) / 2;
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number coupling() const { return -1; }

  /// ψ = √(2ρ − 6p)
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Potentials<Real> at(Real density) const {
    if (!table_.empty()) return {square_root(density * mul_less(Real(6), table_(density), Real(2))), 1 / density};
    const Fraction<Real> share = form_.pressure_over_density(density);
    const Real inverse = 1 / (density * share.under);
    return {square_root(density * mul_less(6 * density * share.over, inverse, Real(2))), inverse * share.under};
  }

  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real sigma_excess(Real /*inverse_density*/) const {
    return Real(0.25);
  }

  /// It brings the stress normal to the interface to c F·F/ρ.
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real isotropic_stress(Real inverse_density, Real /*kappa*/) const {
    return isotropic_ * inverse_density;
  }

 private:
  static ClosedForm<Number> rounded(const ClosedForm<>& x) {
    return {Number(x.thermal), Number(x.attraction), Number(x.packing), Number(x.e1),
            Number(x.e2),      Number(x.e3),         Number(x.d1),      Number(x.d2)};
  }

  ClosedForm<Number> form_;
  OctaveTable<Number> table_;
  Number isotropic_, vapour_, width_;
};

}  // namespace axilb::detail
