/// As many numbers as fill a CPU's vector register. A Pack takes the place of `Real` in the physics, and each of its
/// lanes gets the bits that a plain number would. GPUs have only plain numbers.
#pragma once

#include "support/math.hpp"

#if defined(KOKKOS_ENABLE_CUDA) || defined(KOKKOS_ENABLE_HIP) || defined(KOKKOS_ENABLE_SYCL)

namespace axilb::detail {
template <class Number>
class Pack;
constexpr int vector_bytes = 64;
}  // namespace axilb::detail

#else

#include "support/instructions.hpp"

namespace axilb::detail {

template <class Number>
class Pack {
  using With = Instructions<Number>;
  using Vector = typename With::Vector;

 public:
  /// The result of a comparison, for each lane.
  struct Mask {
    typename With::Mask lanes;

    friend Mask both(Mask a, Mask b) { return {static_cast<typename With::Mask>(a.lanes & b.lanes)}; }
    friend unsigned lanes_of(Mask mask) { return With::bits(mask.lanes); }
  };

  Pack() = default;

  /// Any plain number converts, into all lanes.
  template <class Plain, std::enable_if_t<std::is_arithmetic_v<Plain>, int> = 0>
  Pack(Plain value) : values_(static_cast<Number>(value) - Vector{}) {}  // NOLINT(google-explicit-constructor)

  static Pack load(const Number* from) { return of(*reinterpret_cast<const Unaligned*>(from)); }
  void store(Number* to) const { *reinterpret_cast<Unaligned*>(to) = values_; }
  void store(Number* to, unsigned lanes) const { With::store(to, lanes, values_); }
  Number operator[](int lane) const { return values_[lane]; }

  friend Pack operator+(Pack a, Pack b) { return of(a.values_ + b.values_); }
  friend Pack operator-(Pack a, Pack b) { return of(a.values_ - b.values_); }
  friend Pack operator*(Pack a, Pack b) { return of(a.values_ * b.values_); }
  friend Pack operator/(Pack a, Pack b) { return of(a.values_ / b.values_); }
  friend Pack operator-(Pack a) { return of(-a.values_); }

  friend Mask operator<(Pack a, Pack b) { return {With::below(a.values_, b.values_)}; }
  friend Mask operator<=(Pack a, Pack b) { return {With::up_to(a.values_, b.values_)}; }
  friend Mask operator==(Pack a, Pack b) { return {With::equal(a.values_, b.values_)}; }
  friend Mask operator>(Pack a, Pack b) { return b < a; }
  friend Mask operator>=(Pack a, Pack b) { return b <= a; }

  // These are the functions of math.hpp.
  friend Pack select(Mask mask, Pack a, Pack b) { return of(With::select(mask.lanes, a.values_, b.values_)); }
  friend Pack mul_add(Pack a, Pack b, Pack c) { return of(With::mul_add(a.values_, b.values_, c.values_)); }
  friend Pack mul_less(Pack a, Pack b, Pack c) { return of(With::mul_less(a.values_, b.values_, c.values_)); }
  friend Pack square_root(Pack a) { return of(With::root(a.values_)); }
  friend Pack at_least(Pack floor, Pack value) { return of(With::larger(floor.values_, value.values_)); }
  friend Pack at_most(Pack ceiling, Pack value) { return of(With::smaller(ceiling.values_, value.values_)); }
  friend Pack magnitude(Pack a) { return from_bits(bits_of(a) & (~typename With::Integer{0} >> 1U), a); }
  friend typename With::Integers bits_of(Pack a) { return typename With::Integers(a.values_); }
  friend Pack from_bits(typename With::Integers bits, Pack /*like*/) { return of(Vector(bits)); }
  friend Pack entry_of(const Number* table, typename With::Integers index, Pack like) {
    for (int lane = 0; lane < With::lanes; ++lane) like.values_[lane] = table[index[lane]];
    return like;
  }
  friend Pack in_register(Pack a) {
#if defined(__AVX__) && !defined(__clang__)
    asm("" : "+v"(a.values_));
#endif
    return a;
  }

 private:
  using Unaligned [[gnu::vector_size(vector_bytes), gnu::aligned(sizeof(Number))]] = Number;

  static Pack of(Vector values) {
    Pack pack;
    pack.values_ = values;
    return pack;
  }

  Vector values_;
};

}  // namespace axilb::detail

#endif

namespace axilb::detail {

template <class Number>
struct NumberIn<Pack<Number>> {
  using Type = Number;
};

}  // namespace axilb::detail
