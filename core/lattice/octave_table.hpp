/// A function of a positive number that spans many powers of two, in a form that a kernel can look up.
#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "support/math.hpp"

namespace axilb::detail {

/// Each octave has 2^`slot_bits` slots of equal length, so a number's own bits name its slot. Each slot holds a cubic.
struct Octaves {
  int lowest;   ///< the power of two at which the table starts
  int highest;  ///< and that at which it ends; beyond both, the function counts as constant
  int slot_bits;

  /// The four coefficients of each slot's cubic, which meets the function at 0, ¼, ¾ and 1 of the slot.
  [[nodiscard]] std::vector<double> tabulate(const std::function<double(double)>& function) const {
    const int slots = 1 << slot_bits;
    std::vector<double> coefficients;
    for (int k = 0; k <= (highest - lowest) * slots; ++k) {
      const auto at = [&](double t) { return function(std::ldexp(1 + (k % slots + t) / slots, lowest + k / slots)); };
      const double first = at(0);
      const double a = at(0.25) - first, b = at(0.75) - first, c = at(1) - first;
      coefficients.insert(coefficients.end(), {first, 8 * a - 8 * b / 3 + c, (40 * b - 56 * a - 16 * c) / 3,
                                               (32 * a - 32 * b + 16 * c) / 3});
    }
    return coefficients;
  }
};

/// It refers to coefficients that another owns.
template <class Number>
class OctaveTable {
 public:
  OctaveTable() = default;
  OctaveTable(const Octaves& octaves, const Number* coefficients)
      : coefficients_(coefficients),
        least_(std::ldexp(Number(1), octaves.lowest)),
        most_(std::ldexp(Number(1), octaves.highest)),
        slot_bits_(octaves.slot_bits) {}

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION bool empty() const { return coefficients_ == nullptr; }

  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION Real operator()(Real x) const {
    constexpr BitsOf<Real> mantissa = (BitsOf<Real>{1} << mantissa_bits<Real>)-1;
    const auto bits = bits_of(at_most(at_least(x, Real(least_)), Real(most_)));  // In this order, NaN finds a slot too.
    const auto first = (bits - bits_of(least_)) >> (mantissa_bits<Real> - slot_bits_) << 2U;
    const Real t = from_bits((bits << slot_bits_ & mantissa) | bits_of(Number(1)), x) - 1;
    Real value = entry_of(coefficients_ + 3, first, x);  // GCC would not inline a lambda for these.
    value = mul_add(value, t, entry_of(coefficients_ + 2, first, x));
    value = mul_add(value, t, entry_of(coefficients_ + 1, first, x));
    return mul_add(value, t, entry_of(coefficients_, first, x));
  }

 private:
  const Number* coefficients_ = nullptr;
  Number least_ = 0;
  Number most_ = 0;
  int slot_bits_ = 0;
};

}  // namespace axilb::detail
