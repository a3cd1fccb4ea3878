/// Arithmetic for kernels. It vectorises, and rounds alike in a vector loop and in its scalar remainder.
#pragma once

#include <Kokkos_Macros.hpp>
#include <cmath>
#include <cstdint>
#include <type_traits>

namespace axilb::detail {

constexpr double pi = 3.141592653589793;

/// It is exactly 0 at 90°.
inline double cosine_of_degrees(double degrees) { return std::sin((90.0 - degrees) * pi / 180.0); }

/// a·b + c, fused where the processor can. The compiler itself is told never to fuse.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real mul_add(Real a, Real b, Real c) {
#if defined(__FMA__) || defined(__ARM_FEATURE_FMA) || defined(__FP_FAST_FMA) || defined(__CUDA_ARCH__) || \
    defined(__HIP_DEVICE_COMPILE__)
  if constexpr (std::is_same_v<Real, float>) {
    return ::fmaf(a, b, c);
  } else {
    return ::fma(a, b, c);
  }
#else
  return a * b + c;
#endif
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real square_root(Real x) {
  if constexpr (std::is_same_v<Real, float>) {
    return ::sqrtf(x);
  } else {
    return ::sqrt(x);
  }
}

/// The larger of two numbers; NaN if `value` is NaN.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real at_least(Real floor, Real value) {
  return floor > value ? floor : value;
}

/// The smaller of two numbers; NaN if `value` is NaN.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real at_most(Real ceiling, Real value) {
  return ceiling < value ? ceiling : value;
}

/// Limited to the range from −bound to bound.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real clamped(Real value, Real bound) {
  return at_least(-bound, at_most(bound, value));
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real magnitude(Real x) {
  if constexpr (std::is_same_v<Real, float>) {
    return ::fabsf(x);
  } else {
    return ::fabs(x);
  }
}

template <class To, class From>
KOKKOS_FORCEINLINE_FUNCTION To same_bits(From from) {
  To to = 0;
  __builtin_memcpy(&to, &from, sizeof to);
  return to;
}

/// c₀ + c₁x + c₂x² + …
template <class Real, class... Higher>
KOKKOS_FORCEINLINE_FUNCTION Real polynomial(Real x, double constant, Higher... higher) {
  if constexpr (sizeof...(higher) == 0) {
    return Real(constant);
  } else {
    return mul_add(polynomial(x, higher...), x, Real(constant));
  }
}

/// 1 − exp(−x), to a few units in the last place for |x| < 80, small x included.
///
/// With −x = n ln 2 + t and |t| ≤ ½ ln 2, it is (1 − 2ⁿ) − 2ⁿ(eᵗ − 1). The polynomial for eᵗ − 1 is its
/// Taylor series, shortened by Chebyshev economisation.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real one_minus_exp(Real x) {
  constexpr bool single = std::is_same_v<Real, float>;
  using Bits = std::conditional_t<single, std::uint32_t, std::uint64_t>;
  constexpr int mantissa_bits = single ? 23 : 52;
  // Adding this rounds to an integer, and leaves n plus the exponent's bias in the lowest bits.
  constexpr Real rounder = Real(single ? 0x1.8p23 + 127 : 0x1.8p52 + 1023);

  const Real rounded = mul_add(x, Real(-1.4426950408889634), rounder);
  const Real t = mul_add(rounded - rounder, Real(-0.6931471805599453), -x);
  const Real power = same_bits<Real>(same_bits<Bits>(rounded) << mantissa_bits);

  // Even and odd terms are summed apart, which halves the chain of dependent operations.
  const Real t2 = t * t;
  Real tail = 0;
  if constexpr (single) {
    tail = mul_add(t, polynomial(t2, 0.16666577, 8.3631801e-3), polynomial(t2, 0.5, 4.1666465e-2, 1.3933650e-3));
  } else {
    tail = mul_add(t,
                   polynomial(t2, 0.1666666666666667, 8.333333333326136e-3, 1.9841269874817515e-4, 2.75572554044176e-6,
                              2.5105215165649368e-8),
                   polynomial(t2, 0.5000000000000001, 4.166666666662413e-2, 1.388888891721154e-3, 2.4801521299750923e-5,
                              2.7620086491464514e-7));
  }
  return mul_add(-power, mul_add(t2, tail, t), Real(1) - power);
}

/// ln(x/y) of two positive numbers, with one division: to 2e-7 in single precision, and 2e-10 in double.
///
/// A power 2ᵏ brings y within a factor of 1.5 of x. What is left is 2 artanh s, with s = (x − 2ᵏy)/(x + 2ᵏy).
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real log_of_ratio(Real x, Real y) {
  constexpr bool single = std::is_same_v<Real, float>;
  using Bits = std::conditional_t<single, std::uint32_t, std::uint64_t>;
  constexpr int mantissa_bits = single ? 23 : 52;
  constexpr Bits unit = Bits{1} << mantissa_bits;
  constexpr Real integers = Real(single ? 0x1p23 : 0x1p52);  // Its lowest bits count whole numbers.

  const Bits shift = (same_bits<Bits>(x) - same_bits<Bits>(y) + unit / 2) & ~(unit - 1);
  const Real scaled = same_bits<Real>(same_bits<Bits>(y) + shift);
  const Real k =
      same_bits<Real>(same_bits<Bits>(integers) + ((shift + 127 * unit) >> mantissa_bits)) - (integers + 127);
  const Real s = (x - scaled) / (x + scaled);
  const Real series = single ? polynomial(s * s, 2.0, 2.0 / 3, 2.0 / 5, 2.0 / 7)
                             : polynomial(s * s, 2.0, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11);
  return mul_add(k, Real(0.6931471805599453), s * series);
}

}  // namespace axilb::detail
