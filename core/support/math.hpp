/// Arithmetic for kernels. Each function rounds alike for a plain number, in a vector loop, and for a Pack.
#pragma once

#include <Kokkos_Macros.hpp>
#include <cmath>
#include <cstdint>
#include <type_traits>

/// Follows the parameters of a lambda that a kernel calls several times. GCC might otherwise leave the calls in.
#define AXILB_INLINED __attribute__((always_inline))

namespace axilb::detail {

constexpr double pi = 3.141592653589793;

/// It is exactly 0 at 90°.
inline double cosine_of_degrees(double degrees) { return std::sin((90.0 - degrees) * pi / 180.0); }

/// The kind of number that a `Real` holds.
template <class Real>
struct NumberIn {
  using Type = Real;
};
template <class Real>
constexpr bool is_single = std::is_same_v<typename NumberIn<Real>::Type, float>;

#if defined(__FMA__) || defined(__ARM_FEATURE_FMA) || defined(__FP_FAST_FMA) || defined(__CUDA_ARCH__) || \
    defined(__HIP_DEVICE_COMPILE__)
constexpr bool has_fused_multiply_add = true;
#else
constexpr bool has_fused_multiply_add = false;
#endif

/// a·b + c, fused where the processor can. The compiler itself is told never to fuse.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real mul_add(Real a, Real b, Real c) {
  if constexpr (!has_fused_multiply_add) {
    return a * b + c;
  } else if constexpr (std::is_same_v<Real, float>) {
    return ::fmaf(a, b, c);
  } else {
    return ::fma(a, b, c);
  }
}

/// c − a·b, likewise.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real mul_less(Real a, Real b, Real c) {
  return mul_add(-a, b, c);
}

/// `a` where the condition holds, and else `b`. Both have been worked out, so that a loop needs no branch.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real select(bool condition, Real a, Real b) {
  return condition ? a : b;
}
KOKKOS_FORCEINLINE_FUNCTION bool both(bool one, bool other) { return one && other; }

/// For a value from memory that is used twice, which GCC would load twice.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real in_register(Real value) {
  return value;
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real square_root(Real x) {
  if constexpr (std::is_same_v<Real, float>) {
    return ::sqrtf(x);
  } else {
    return ::sqrt(x);
  }
}

/// A Dual has these two as well.
KOKKOS_INLINE_FUNCTION double sine_of(double x) { return ::sin(x); }
KOKKOS_INLINE_FUNCTION double angle_of(double y, double x) { return ::atan2(y, x); }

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

template <class Real>
inline constexpr int mantissa_bits = is_single<Real> ? 23 : 52;

template <class Real>
using BitsOf = std::conditional_t<is_single<Real>, std::uint32_t, std::uint64_t>;

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION BitsOf<Real> bits_of(Real value) {
  BitsOf<Real> bits = 0;
  __builtin_memcpy(&bits, &value, sizeof bits);
  return bits;
}

/// The reverse, for a number of the same kind as `like`.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real from_bits(BitsOf<Real> bits, Real like) {
  __builtin_memcpy(&like, &bits, sizeof like);
  return like;
}

/// `table[index]`, in each lane.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real entry_of(const Real* table, BitsOf<Real> index, Real /*like*/) {
  return table[index];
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

/// eˣ for |x| under 80: to 3e-7 in single precision, and 1e-14 in double. It is 2ⁿ eʸ, with Taylor's series in y.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real exponential(Real x) {
  constexpr bool single = is_single<Real>;
  const Real integers = Real(single ? 0x1.8p23 : 0x1.8p52);  // Its lowest bits count whole numbers.
  const Real counted = mul_add(x, Real(1.4426950408889634), integers);
  const Real y = mul_less(counted - integers, Real(0.6931471805599453), x);
  const Real tail =
      single ? Real(1.0 / 720)
             : polynomial(y, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800);
  const Real inner = mul_add(mul_add(mul_add(tail, y, Real(1.0 / 120)), y, Real(1.0 / 24)), y, Real(1.0 / 6));
  const Real series = mul_add(mul_add(mul_add(inner, y, Real(0.5)), y, Real(1)), y, Real(1));
  return from_bits(bits_of(series) + (bits_of(counted) << mantissa_bits<Real>), x);
}

/// ln(x/y) of two positive numbers, with one division: to 2e-7 in single precision, and 2e-10 in double.
///
/// A power 2ᵏ brings y within a factor of 1.5 of x. What is left is 2 artanh s, with s = (x − 2ᵏy)/(x + 2ᵏy).
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real log_of_ratio(Real x, Real y) {
  constexpr bool single = is_single<Real>;

  constexpr BitsOf<Real> unit = BitsOf<Real>{1} << mantissa_bits<Real>;
  const Real integers = Real(single ? 0x1p23 : 0x1p52);  // Its lowest bits count whole numbers.

  const auto shift = (bits_of(x) - bits_of(y) + unit / 2) & ~(unit - 1);
  const Real scaled = from_bits(bits_of(y) + shift, y);
  const Real k = from_bits(bits_of(integers) + ((shift + 127 * unit) >> mantissa_bits<Real>), y) - (integers + 127);
  const Real s = (x - scaled) / (x + scaled);
  const Real series = single ? polynomial(s * s, 2.0, 2.0 / 3, 2.0 / 5, 2.0 / 7)
                             : polynomial(s * s, 2.0, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11);
  return mul_add(k, Real(0.6931471805599453), s * series);
}

}  // namespace axilb::detail
