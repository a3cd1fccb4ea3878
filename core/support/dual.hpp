/// A value with a slope, which is its change under a small perturbation. It takes the place of `Real` in the physics,
/// and so gives the derivative of any formula. The value gets the bits that a plain `Real` would, and every choice
/// follows the value alone.
#pragma once

#include <utility>

#include "support/pack.hpp"

namespace axilb::detail {

template <class Real>
struct Dual {
  using Mask = decltype(std::declval<Real>() < std::declval<Real>());
  template <class Plain>
  using IfConstant = std::enable_if_t<std::is_arithmetic_v<Plain> || std::is_same_v<Plain, Real>, int>;

  Real value, slope;

  Dual() = default;
  KOKKOS_FORCEINLINE_FUNCTION Dual(Real its_value, Real its_slope) : value(its_value), slope(its_slope) {}

  template <class Plain, IfConstant<Plain> = 0>
  KOKKOS_FORCEINLINE_FUNCTION Dual(Plain constant)
      : value(constant), slope(0) {}  // NOLINT(google-explicit-constructor)

  template <class Other>
  KOKKOS_FORCEINLINE_FUNCTION explicit Dual(Dual<Other> other) : value(other.value), slope(other.slope) {}

  KOKKOS_FORCEINLINE_FUNCTION friend Dual operator-(Dual a) { return {-a.value, -a.slope}; }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual operator+(Dual a, Dual b) { return {a.value + b.value, a.slope + b.slope}; }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual operator-(Dual a, Dual b) { return {a.value - b.value, a.slope - b.slope}; }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual operator*(Dual a, Dual b) {
    return {a.value * b.value, mul_add(a.slope, b.value, a.value * b.slope)};
  }
  template <class Plain, IfConstant<Plain> = 0>
  KOKKOS_FORCEINLINE_FUNCTION friend Dual operator*(Plain a, Dual b) {
    return {Real(a) * b.value, Real(a) * b.slope};
  }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual operator/(Dual a, Dual b) {
    const Real ratio = a.value / b.value;
    return {ratio, mul_less(ratio, b.slope, a.slope) / b.value};
  }

  KOKKOS_FORCEINLINE_FUNCTION friend Mask operator<(Dual a, Dual b) { return a.value < b.value; }
  KOKKOS_FORCEINLINE_FUNCTION friend Mask operator<=(Dual a, Dual b) { return a.value <= b.value; }
  KOKKOS_FORCEINLINE_FUNCTION friend Mask operator==(Dual a, Dual b) { return a.value == b.value; }
  KOKKOS_FORCEINLINE_FUNCTION friend Mask operator>(Dual a, Dual b) { return a.value > b.value; }
  KOKKOS_FORCEINLINE_FUNCTION friend Mask operator>=(Dual a, Dual b) { return a.value >= b.value; }

  // These are the functions of math.hpp.
  KOKKOS_FORCEINLINE_FUNCTION friend Dual select(Mask mask, Dual a, Dual b) {
    return {select(mask, a.value, b.value), select(mask, a.slope, b.slope)};
  }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual mul_add(Dual a, Dual b, Dual c) {
    return {mul_add(a.value, b.value, c.value), mul_add(a.slope, b.value, mul_add(a.value, b.slope, c.slope))};
  }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual mul_less(Dual a, Dual b, Dual c) {
    return {mul_less(a.value, b.value, c.value), mul_less(a.slope, b.value, mul_less(a.value, b.slope, c.slope))};
  }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual at_least(Dual floor, Dual x) { return select(floor > x, floor, x); }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual at_most(Dual ceiling, Dual x) { return select(ceiling < x, ceiling, x); }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual magnitude(Dual x) { return select(x > 0, x, select(x < 0, -x, Dual(0))); }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual square_root(Dual x) {
    const Real root = square_root(x.value);
    return {root, x.slope / (root + root)};
  }
  KOKKOS_FORCEINLINE_FUNCTION friend Dual log_of_ratio(Dual x, Dual y) {
    return {log_of_ratio(x.value, y.value), mul_less(y.slope, x.value, x.slope * y.value) / (x.value * y.value)};
  }
};

KOKKOS_INLINE_FUNCTION Dual<double> sine_of(Dual<double> x) { return {::sin(x.value), ::cos(x.value) * x.slope}; }

KOKKOS_INLINE_FUNCTION Dual<double> angle_of(Dual<double> y, Dual<double> x) {
  const double squared = at_least(1e-12, x.value * x.value + y.value * y.value);
  return {angle_of(y.value, x.value), (x.value * y.slope - y.value * x.slope) / squared};
}

template <class Real>
struct NumberIn<Dual<Real>> : NumberIn<Real> {};

}  // namespace axilb::detail
