/// The few vector instructions that C++ has no operator for, on each kind of CPU. Only pack.hpp uses them.
#pragma once

#include <cmath>
#include <cstdint>
#include <type_traits>

#if defined(__AVX2__) && defined(__FMA__)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

#include "support/math.hpp"

namespace axilb::detail {

#if defined(__AVX512F__)
constexpr int vector_bytes = 64;
#elif defined(__AVX2__) && defined(__FMA__)
constexpr int vector_bytes = 32;
#else
constexpr int vector_bytes = 16;
#endif

/// Sets of lanes are bits, the first lane's the lowest.
template <class Number>
struct Instructions {
  using Integer = std::conditional_t<sizeof(Number) == 4, std::uint32_t, std::uint64_t>;
  using Vector [[gnu::vector_size(vector_bytes)]] = Number;
  using Integers [[gnu::vector_size(vector_bytes)]] = Integer;
  static constexpr int lanes = vector_bytes / sizeof(Number);

// Returns the result of an intrinsic, in its form for this precision.
#define AXILB_RETURN(single, twofold, ...) \
  if constexpr (sizeof(Number) == 4) {     \
    return single(__VA_ARGS__);            \
  } else {                                 \
    return twofold(__VA_ARGS__);           \
  }

#if defined(__AVX512F__)
  // The forms with a mask spare GCC 12 a false warning of an undefined value.
  using Mask = std::conditional_t<sizeof(Number) == 4, __mmask16, __mmask8>;
  static constexpr auto all = static_cast<Mask>(~0U);
  static Vector mul_add(Vector a, Vector b, Vector c) { AXILB_RETURN(_mm512_fmadd_ps, _mm512_fmadd_pd, a, b, c) }
  static Vector mul_less(Vector a, Vector b, Vector c) { AXILB_RETURN(_mm512_fnmadd_ps, _mm512_fnmadd_pd, a, b, c) }
  static Vector root(Vector a) { AXILB_RETURN(_mm512_maskz_sqrt_ps, _mm512_maskz_sqrt_pd, all, a) }
  static Vector larger(Vector a, Vector b) { AXILB_RETURN(_mm512_maskz_max_ps, _mm512_maskz_max_pd, all, a, b) }
  static Vector smaller(Vector a, Vector b) { AXILB_RETURN(_mm512_maskz_min_ps, _mm512_maskz_min_pd, all, a, b) }
  static Mask below(Vector a, Vector b) { AXILB_RETURN(_mm512_cmp_ps_mask, _mm512_cmp_pd_mask, a, b, _CMP_LT_OQ) }
  static Mask up_to(Vector a, Vector b) { AXILB_RETURN(_mm512_cmp_ps_mask, _mm512_cmp_pd_mask, a, b, _CMP_LE_OQ) }
  static Mask equal(Vector a, Vector b) { AXILB_RETURN(_mm512_cmp_ps_mask, _mm512_cmp_pd_mask, a, b, _CMP_EQ_OQ) }
  static Vector select(Mask m, Vector a, Vector b) { AXILB_RETURN(_mm512_mask_blend_ps, _mm512_mask_blend_pd, m, b, a) }
  static unsigned bits(Mask mask) { return mask; }
  static void store(Number* to, unsigned some, Vector a) {
    AXILB_RETURN(_mm512_mask_storeu_ps, _mm512_mask_storeu_pd, to, static_cast<Mask>(some), a)
  }
#else
  using Mask = decltype(Vector{} < Vector{});
  static Mask below(Vector a, Vector b) { return a < b; }
  static Mask up_to(Vector a, Vector b) { return a <= b; }
  static Mask equal(Vector a, Vector b) { return a == b; }
#if defined(__AVX2__) && defined(__FMA__)
  static Vector mul_add(Vector a, Vector b, Vector c) { AXILB_RETURN(_mm256_fmadd_ps, _mm256_fmadd_pd, a, b, c) }
  static Vector mul_less(Vector a, Vector b, Vector c) { AXILB_RETURN(_mm256_fnmadd_ps, _mm256_fnmadd_pd, a, b, c) }
  static Vector root(Vector a) { AXILB_RETURN(_mm256_sqrt_ps, _mm256_sqrt_pd, a) }
  static Vector larger(Vector a, Vector b) { AXILB_RETURN(_mm256_max_ps, _mm256_max_pd, a, b) }
  static Vector smaller(Vector a, Vector b) { AXILB_RETURN(_mm256_min_ps, _mm256_min_pd, a, b) }
  static Vector select(Mask m, Vector a, Vector b) { AXILB_RETURN(_mm256_blendv_ps, _mm256_blendv_pd, b, a, Vector(m)) }
  static unsigned bits(Mask mask) { AXILB_RETURN(_mm256_movemask_ps, _mm256_movemask_pd, Vector(mask)) }
  static void store(Number* to, unsigned some, Vector a) {
    Integers chosen{};
    for (int lane = 0; lane < lanes; ++lane) chosen[lane] = Integer{1} << lane;
    AXILB_RETURN(_mm256_maskstore_ps, _mm256_maskstore_pd, to, __m256i((chosen & some) == chosen), a)
  }
#else
#if defined(__aarch64__)
  static Vector mul_add(Vector a, Vector b, Vector c) { AXILB_RETURN(vfmaq_f32, vfmaq_f64, c, a, b) }
  static Vector root(Vector a) { AXILB_RETURN(vsqrtq_f32, vsqrtq_f64, a) }
#else
  static Vector mul_add(Vector a, Vector b, Vector c) {
    if constexpr (!has_fused_multiply_add) return a * b + c;
    for (int lane = 0; lane < lanes; ++lane) c[lane] = detail::mul_add<Number>(a[lane], b[lane], c[lane]);
    return c;
  }
  static Vector root(Vector a) {
    for (int lane = 0; lane < lanes; ++lane) a[lane] = std::sqrt(a[lane]);
    return a;
  }
#endif
  static Vector mul_less(Vector a, Vector b, Vector c) { return mul_add(-a, b, c); }
  static Vector larger(Vector a, Vector b) { return a > b ? a : b; }
  static Vector smaller(Vector a, Vector b) { return a < b ? a : b; }
  static Vector select(Mask m, Vector a, Vector b) { return m ? a : b; }
  static unsigned bits(Mask mask) {
    unsigned set = 0;
    for (int lane = 0; lane < lanes; ++lane) set |= (mask[lane] != 0 ? 1U : 0U) << lane;
    return set;
  }
  static void store(Number* to, unsigned some, Vector a) {
    for (int lane = 0; lane < lanes; ++lane) {
      if ((some >> lane & 1U) != 0) to[lane] = a[lane];
    }
  }
#endif
#endif
#undef AXILB_RETURN
};

}  // namespace axilb::detail
