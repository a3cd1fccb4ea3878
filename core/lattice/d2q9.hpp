/// The D2Q9 lattice, and the change between its populations and their moments.
///
/// Direction i has the velocity c = (i mod 3 − 1, i div 3 − 1):
///
///     6 7 8    r
///     3 4 5    ↑
///     0 1 2     → z
#pragma once

#include "support/math.hpp"

namespace axilb::detail {

constexpr int directions = 9;
constexpr int resting = 4;

KOKKOS_FORCEINLINE_FUNCTION constexpr int c_z(int i) { return i % 3 - 1; }
KOKKOS_FORCEINLINE_FUNCTION constexpr int c_r(int i) { return i / 3 - 1; }
KOKKOS_FORCEINLINE_FUNCTION constexpr int direction_of(int z, int r) { return 3 * (r + 1) + z + 1; }
KOKKOS_FORCEINLINE_FUNCTION constexpr int opposite(int i) { return 8 - i; }
KOKKOS_FORCEINLINE_FUNCTION constexpr double weight(int i) {
  return (c_z(i) == 0 ? 4 : 1) * (c_r(i) == 0 ? 4 : 1) / 36.0;
}

/// One value for each direction: a node's populations, or a field at the node and its neighbours.
template <class Real>
struct Nine {
  Real values[directions];

  KOKKOS_FORCEINLINE_FUNCTION Real operator[](int i) const { return values[i]; }
};

template <class Real>
struct Vec {
  Real z, r;
};

/// A symmetric tensor.
template <class Real>
struct Tensor {
  Real zz, rr, zr;
};

/// The Hermite moments up to third order. The one of fourth order is always relaxed to zero, and so never needed.
template <class Real>
struct Moments {
  Real m;          ///< Σ f
  Vec<Real> j;     ///< Σ c f
  Tensor<Real> a;  ///< Σ (cc − I/3) f
  Vec<Real> q;     ///< Σ c_z (c_r² − ⅓) f and Σ c_r (c_z² − ⅓) f
};

/// The compiler drops whatever the caller does not use.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Moments<Real> moments_of(const Nine<Real>& f) {
  struct Line {  // sums over the three directions with one c_r
    Real moving, all, flux;
  };
  const Line in{f[2] + f[0], f[2] + f[0] + f[1], f[2] - f[0]};
  const Line mid{f[5] + f[3], f[5] + f[3] + f[4], f[5] - f[3]};
  const Line out{f[8] + f[6], f[8] + f[6] + f[7], f[8] - f[6]};

  const Real third = Real(-1.0 / 3.0);
  const Real m = out.all + in.all + mid.all;
  const Vec<Real> j{out.flux + in.flux + mid.flux, out.all - in.all};
  return {
      m,
      j,
      {mul_add(third, m, out.moving + in.moving + mid.moving), mul_add(third, m, out.all + in.all), out.flux - in.flux},
      {mul_add(third, j.z, out.flux + in.flux), mul_add(third, j.r, out.moving - in.moving)}};
}

/// The populations with the moments m, j and a, of which each diagonal one carries the momentum `diagonal`.
///
/// The axial and resting populations are remainders, with factors that are powers of two. Rounding in the weights
/// then cannot drift the mass.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> distribute(Real m, Vec<Real> j, Tensor<Real> a, Vec<Real> diagonal) {
  const Real sixth = m * Real(1.0 / 6.0);
  const Vec<Real> half{mul_add(Real(0.5), a.zz, sixth), mul_add(Real(0.5), a.rr, sixth)};  // ½ Σ c_α² f
  const Real corner = mul_add(a.zz + a.rr, Real(1.0 / 12.0), m * Real(1.0 / 36.0));
  const Real rising = mul_add(Real(0.25), a.zr, corner);
  const Real falling = mul_add(Real(-0.25), a.zr, corner);
  const Real along = diagonal.z + diagonal.r;
  const Real across = diagonal.z - diagonal.r;

  const Vec<Real> even{mul_add(Real(-2), corner, half.z), mul_add(Real(-2), corner, half.r)};
  const Vec<Real> odd{mul_add(Real(-4), diagonal.z, j.z), mul_add(Real(-4), diagonal.r, j.r)};
  return {{rising - along, mul_add(Real(-0.5), odd.r, even.r), falling + across,  //
           mul_add(Real(-0.5), odd.z, even.z), mul_add(Real(-2), half.z + even.r, m), mul_add(Real(0.5), odd.z, even.z),
           falling - across, mul_add(Real(0.5), odd.r, even.r), rising + along}};
}

/// P_i = w_i [m + 3 c_i·j + 4.5 (c_i c_i − I/3):a], which has no third moment.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> populations_of(Real m, Vec<Real> j, Tensor<Real> a) {
  return distribute(m, j, a, {j.z * Real(1.0 / 12.0), j.r * Real(1.0 / 12.0)});
}

/// P_i, plus the share `kept` of the third moments.
template <class Real, class Share>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> populations_of(const Moments<Real>& moments, Share kept) {
  const Real twelfth = Real(1.0 / 12.0);
  const Real share = Real(kept / 4);
  return distribute(
      moments.m, moments.j, moments.a,
      {mul_add(share, moments.q.z, moments.j.z * twelfth), mul_add(share, moments.q.r, moments.j.r * twelfth)});
}

/// The equilibrium of an ideal gas.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> equilibrium(Real density, Vec<Real> u) {
  const Vec<Real> j{density * u.z, density * u.r};
  return populations_of(density, j, {j.z * u.z, j.r * u.r, j.z * u.r});
}

}  // namespace axilb::detail
