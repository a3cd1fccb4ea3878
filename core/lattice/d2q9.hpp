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

KOKKOS_FORCEINLINE_FUNCTION constexpr int c_z(int i) { return static_cast<int>(static_cast<unsigned>(i) % 3) - 1; }
KOKKOS_FORCEINLINE_FUNCTION constexpr int c_r(int i) { return static_cast<int>(static_cast<unsigned>(i) / 3) - 1; }
KOKKOS_FORCEINLINE_FUNCTION constexpr int direction_of(int z, int r) { return 3 * (r + 1) + z + 1; }
KOKKOS_FORCEINLINE_FUNCTION constexpr int opposite(int i) { return 8 - i; }
KOKKOS_FORCEINLINE_FUNCTION constexpr double weight(int i) {
  return i == resting ? 16 / 36.0 : i % 2 == 1 ? 4 / 36.0 : 1 / 36.0;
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

/// The same with the plain second moment, which takes fewer operations.
template <class Real>
struct Sums {
  Real m;
  Vec<Real> j;
  Tensor<Real> flux;  ///< Π = Σ cc f
  Vec<Real> q;
  Real rounding;  ///< most of what m lacks of the exact sum
};

/// Sums over the three directions with one c_r.
template <class Real>
struct RowSums {
  Real moving, all, flux;
};

template <int First, class Values>
KOKKOS_FORCEINLINE_FUNCTION auto row_sums(const Values& f) {
  const auto backwards = in_register(f[First]);
  const auto forwards = in_register(f[First + 2]);
  return RowSums<decltype(f[0])>{forwards + backwards, forwards + backwards + f[First + 1], forwards - backwards};
}

/// Of anything with nine values. The compiler drops whatever the caller does not use.
template <class Values>
KOKKOS_FORCEINLINE_FUNCTION auto sums_of(const Values& f) {
  using Real = decltype(f[0]);
  const RowSums<Real> in = row_sums<0>(f);
  const RowSums<Real> out = row_sums<6>(f);
  const RowSums<Real> mid = row_sums<3>(f);
  const Real third = Real(1.0 / 3.0);
  const Vec<Real> j{out.flux + in.flux + mid.flux, out.all - in.all};
  // The largest term comes last, so that m is rounded at its own size only once.
  const Real m = (out.all + in.all + mid.moving) + f[resting];
  return Sums<Real>{m,
                    j,
                    {out.moving + in.moving + mid.moving, out.all + in.all, out.flux - in.flux},
                    {mul_less(third, j.z, out.flux + in.flux), mul_less(third, j.r, out.moving - in.moving)},
                    ((out.all + in.all) - (m - f[resting])) + mid.moving};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Moments<Real> moments_of(const Nine<Real>& f) {
  const Sums<Real> x = sums_of(f);
  const Real third = Real(1.0 / 3.0);
  return {x.m, x.j, {mul_less(third, x.m, x.flux.zz), mul_less(third, x.m, x.flux.rr), x.flux.zr}, x.q};
}

/// Moments in the form from which their populations follow most quickly.
template <class Real>
struct Shares {
  Real m;
  Vec<Real> j;
  Real corner;      ///< m/36 + (a_zz + a_rr)/12, the mean of the diagonal populations
  Real difference;  ///< a_zz − a_rr
  Real shear;       ///< a_zr
  Vec<Real> q;
  Real remainder = 0;  ///< mass that rounding has kept out of m; `distribute` leaves it to its caller
};

/// Hands on each population as `send(i, f_i)`, as soon as it is known:
///
///     f_i = w_i [m + 3 c_i·j + 4.5 (c_i c_i − I/3):a], plus the share `kept` of the third moments if `Third`
///
/// The shares add up to m and j exactly, so that rounding in the weights cannot drift the mass.
template <bool Third, class Real, class Share, class Send>
KOKKOS_FORCEINLINE_FUNCTION void distribute(const Shares<Real>& x, Share kept, const Send& send) {
  using Number = typename NumberIn<Real>::Type;
  const Real third = Number(1.0 / 3.0);
  const Real twelfth = (Number(0.5) - Number(1.0 / 3.0)) / 2;
  const Real quarter = Number(0.25);

  const Real edge = mul_add(twelfth, x.m, x.corner);
  const Vec<Real> even{mul_add(quarter, x.difference, edge), mul_less(quarter, x.difference, edge)};
  const Real side = x.corner + edge;
  const Real corner = side - edge;  // It is what `side` has kept of x.corner.
  send(resting, mul_less(Real(4), side, x.m));
  const Real rising = mul_add(quarter, x.shear, corner);
  const Real falling = mul_less(quarter, x.shear, corner);

  const auto send_pair = [&](int i, Real mean, Real factor, Real odd) {
    send(i, mul_add(factor, odd, mean));
    send(opposite(i), mul_less(factor, odd, mean));
  };
  if constexpr (Third) {
    const Real share = Real(3 * kept);
    const Vec<Real> diagonal{mul_add(share, x.q.z, x.j.z), mul_add(share, x.q.r, x.j.r)};
    send_pair(8, rising, twelfth, diagonal.z + diagonal.r);
    send_pair(2, falling, twelfth, diagonal.z - diagonal.r);
    send_pair(5, even.z, Real(0.5), mul_less(4 * twelfth, diagonal.z, x.j.z));
    send_pair(7, even.r, Real(0.5), mul_less(4 * twelfth, diagonal.r, x.j.r));
  } else {
    send_pair(8, rising, twelfth, x.j.z + x.j.r);
    send_pair(2, falling, twelfth, x.j.z - x.j.r);
    send_pair(5, even.z, third, x.j.z);
    send_pair(7, even.r, third, x.j.r);
  }
}

/// The populations with these moments, and no third ones.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> populations_of(Real m, Vec<Real> j, Tensor<Real> a) {
  const Real corner = mul_add(a.zz + a.rr, Real(1.0 / 12.0), m * Real(1.0 / 36.0));
  Nine<Real> f{};
  distribute<false>(Shares<Real>{m, j, corner, a.zz - a.rr, a.zr, {}}, 0,
                    [&](int i, Real value) { f.values[i] = value; });
  return f;
}

/// The equilibrium of an ideal gas.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Nine<Real> equilibrium(Real density, Vec<Real> u) {
  const Vec<Real> j{density * u.z, density * u.r};
  return populations_of(density, j, {j.z * u.z, j.r * u.r, j.z * u.r});
}

}  // namespace axilb::detail
