/// The one pseudopotential of all real equations of state.
#pragma once

#include "models/cylindrical.hpp"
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

/// With σ = ½, the scheme is a Korteweg fluid, for which Maxwell's and Kelvin's laws hold. A slight tilt of σ
/// makes up for what the lattice takes from Kelvin's.
template <class Number>
class Pseudopotential<Isotherm, Number> {
 public:
  static constexpr bool keeps_third_moments = true;
  static constexpr bool varies = true;

  /// `table` is the isotherm's, in the memory where this will work, or null if it has none. It must outlive this.
  Pseudopotential(const Isotherm& isotherm, const Number* table)
      : form_(rounded(isotherm.form)),
        table_(density_octaves, table),
        normal_(Number(isotherm.scales.normal_stress - 0.25)),
        excess_(Number(0.25 - isotherm.tilt.depth)),
        rise_(Number(isotherm.tilt.depth / isotherm.tilt.pivot)),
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

  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real kappa(Real inverse_density) const {
    return mul_add(Real(excess_), inverse_density, Real(rise_));
  }

  /// It brings the stress normal to the interface to c F·F/ρ.
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real isotropic_stress(Real inverse_density, Real own_kappa) const {
    return mul_add(Real(normal_), inverse_density, -own_kappa);
  }

  /// A state at rest depends on the rates only through the product (1/ω_q − ½)(2ν + ν_b). With that fixed, the vapour
  /// beside a slanted interface is the same at every viscosity.
  template <class Real>
  [[nodiscard]] static KOKKOS_FORCEINLINE_FUNCTION Real third_moment_rate(Real viscosity) {
    constexpr double product = 0.0786;  // It makes the diagonals agree with the grid's own directions.
    const Real longitudinal = mul_add(Real(2), viscosity, at_least(Real(least_bulk_viscosity), viscosity));
    return longitudinal / mul_add(Real(0.5), longitudinal, Real(product));
  }

 private:
  static ClosedForm<Number> rounded(const ClosedForm<>& x) {
    return {Number(x.thermal), Number(x.attraction), Number(x.packing), Number(x.e1),
            Number(x.e2),      Number(x.e3),         Number(x.d1),      Number(x.d2)};
  }

  ClosedForm<Number> form_;
  OctaveTable<Number> table_;
  Number normal_, excess_, rise_, vapour_, width_;
};

}  // namespace axilb::detail
