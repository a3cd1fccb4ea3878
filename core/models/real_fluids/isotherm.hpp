/// A real equation of state at one temperature, in lattice units.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "axilb/fluid.hpp"
#include "lattice/octave_table.hpp"
#include "models/real_fluids/coexistence.hpp"

namespace axilb::detail {

template <class Real>
struct Fraction {
  Real over, under;
};

/// All three built-in laws have, with x = Bρ, the form
///
///     p/ρ = RT (1 + e₁x + e₂x² + e₃x³)/(1 − x)³ − Aρ/(1 + d₁x + d₂x²)
template <class Number = double>
struct ClosedForm {
  Number thermal = 0;     ///< RT
  Number attraction = 0;  ///< A
  Number packing = 1;     ///< B
  Number e1 = 0, e2 = 0, e3 = 0, d1 = 0, d2 = 0;

  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Fraction<Real> pressure_over_density(Real density) const {
    const Real x = packing * density;
    const Real room = 1 - x;
    const Real cube = room * room * room;
    const Real pushing = mul_add(mul_add(mul_add(Real(e3), x, Real(e2)), x, Real(e1)), x, Real(1));
    const Real screening = mul_add(mul_add(Real(d2), x, Real(d1)), x, Real(1));
    return {mul_less(attraction * density, cube, thermal * pushing * screening), cube * screening};
  }
};

constexpr Octaves density_octaves{-24, 1, 6};

/// σ = ½ − depth · (1 − ρ/pivot). The pivot is the density about which that leaves the tension as it is.
struct Tilt {
  double depth = 0.0;
  double pivot = 1.0;
};

/// It has either a closed form or a table.
struct Isotherm {
  LatticeScales scales;
  double vapour_density;
  ClosedForm<> form{};
  std::vector<double> table{};  ///< of p/ρ; NaN where the law has ended
  Tilt tilt{};
};

/// These throw InputError for a fluid that the lattice cannot hold.
std::shared_ptr<const Isotherm> isotherm_of(const CarnahanStarling& fluid);
std::shared_ptr<const Isotherm> isotherm_of(const PengRobinson& fluid);
std::shared_ptr<const Isotherm> isotherm_of(const VanDerWaals& fluid);

/// A few numbers that tell one user's law from another, and that rounding does not change. It is empty without a law.
std::string fingerprint_of(const EquationOfState& fluid);

}  // namespace axilb::detail
