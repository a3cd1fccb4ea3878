/// The interface of the two-fluid model: its profile, its curvature, and the flux that carries it.
/// docs/two-fluid.md has the equations, in the same symbols, and the reason for each term.
#pragma once

#include "lattice/d2q9.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail::two_fluid {

/// φ_e: the profile ends where φ̂ comes this near to 0 or 1. Beyond that, a fluid is pure to the last bit.
constexpr double trace = 0x1p-17;

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real within_profile(Real ahead) {
  return at_least(Real(trace), at_most(Real(1 - trace), ahead));
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION auto is_within_profile(Real ahead) {
  return both(ahead > Real(trace), ahead < Real(1 - trace));
}

/// θ, the distance from the interface over ε.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real level_of(Real ahead) {
  return log_of_ratio(at_least(Real(trace), ahead), at_least(Real(trace), 1 - ahead));
}

/// The value within the profile, and exactly 0 and 1 beyond its ends.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real unless_pure(Real ahead, Real value) {
  return select(ahead <= Real(trace), Real(0), select(ahead >= Real(1 - trace), Real(1), value));
}

/// m, the fraction that sets the density, the viscosity and the force. Its profile is half as wide as that of φ.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real share_of(Real ahead) {
  return unless_pure(ahead, ahead * ahead * mul_add(Real(-2), ahead, Real(3)));
}

/// The square of a slope of θ under which the normal fades.
constexpr double flattest = 1e-6;

/// Where four cells meet: the direction of ∇θ, and its square.
template <class Real>
struct Corner {
  Vec<Real> normal;
  Real squared_slope;
};

/// ∇θ at the corner whose lower left cell has the direction `first` from the node.
template <class Values, class Real = decltype(std::declval<Values>()[0])>
KOKKOS_FORCEINLINE_FUNCTION Vec<Real> slope_at(const Values& level, int first) {
  const Real rising = level[first + 4] - level[first];
  const Real falling = level[first + 1] - level[first + 3];
  return {Real(0.5) * (rising + falling), Real(0.5) * (rising - falling)};
}

template <class Values>
KOKKOS_FORCEINLINE_FUNCTION auto squared_slope_at(const Values& level, int first) {
  const auto slope = slope_at(level, first);
  return mul_add(slope.z, slope.z, slope.r * slope.r);
}

template <int First, class Real, class Values>
KOKKOS_FORCEINLINE_FUNCTION Corner<Real> corner_of(const Values& level) {
  const Vec<Real> slope = slope_at(level, First);
  const Real squared = squared_slope_at(level, First);
  const Real inverse = 1 / square_root(squared + Real(flattest));
  return {{slope.z * inverse, slope.r * inverse}, squared};
}

template <class Real>
struct Bend {
  Real capillary_pressure;  ///< κ: the tension times the curvature
  Vec<Real> normal;         ///< n, which fades where θ has no slope
};

template <class Real>
struct FourNormals {
  Corner<Real> sw, se, nw, ne;
};

template <class Real, class Values>
KOKKOS_FORCEINLINE_FUNCTION FourNormals<Real> four_normals_of(const Values& level, bool on_axis) {
  FourNormals<Real> x{corner_of<0, Real>(level), corner_of<1, Real>(level), corner_of<3, Real>(level),
                      corner_of<4, Real>(level)};
  x.sw.normal.z = on_axis ? x.nw.normal.z : x.sw.normal.z;
  x.se.normal.z = on_axis ? x.ne.normal.z : x.se.normal.z;
  return x;
}

/// Of the level of θ that passes through a node.
template <class Real>
struct Curvatures {
  Real in_plane, around;  ///< k₁ and k₂
  Real slopes;            ///< Σs
  Vec<Real> normal;       ///< n
};

/// The curvature is the divergence of the corners' normals.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Curvatures<Real> curvatures_of(const FourNormals<Real>& x, Real inverse_radius, Real grip) {
  const Real west = x.nw.normal.z + x.sw.normal.z;
  const Real east = x.ne.normal.z + x.se.normal.z;
  const Real south = x.sw.normal.r + x.se.normal.r;
  const Real north = x.nw.normal.r + x.ne.normal.r;
  const Vec<Real> mean{Real(0.25) * (east + west), Real(0.25) * (north + south)};
  const Real slopes = (x.sw.squared_slope + x.se.squared_slope) + (x.nw.squared_slope + x.ne.squared_slope);
  const Real strength = at_most(Real(1), grip * slopes);
  return {Real(0.5) * ((west - east) + (south - north)),
          -mean.r * inverse_radius,
          slopes,
          {strength * mean.z, strength * mean.r}};
}

/// κ/γ: it refers the curvatures from the node's own level to the interface.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real at_interface(const Curvatures<Real>& own, Real level) {
  const Real distance = Real(width) * level;
  const auto referred = [=](Real curvature) { return curvature * (1 - clamped(distance * curvature, Real(0.15))); };
  return referred(own.in_plane) + referred(own.around);
}

template <class Real, class Values>
KOKKOS_FORCEINLINE_FUNCTION Bend<Real> shape_of(const Values& level, Real tension, Real inverse_radius, bool on_axis,
                                                Real grip) {
  const Curvatures<Real> own = curvatures_of(four_normals_of<Real>(level, on_axis), inverse_radius, grip);
  return {tension * at_interface<Real>(own, level[resting]), own.normal};
}

/// What the flux of φ needs of a link's end.
template <class Real>
struct ProfileEnd {
  Real ahead;   ///< φ̂, half a step ahead of φ
  Real level;   ///< θ
  Real normal;  ///< c·n
};

/// The profile along a link.
template <class Real>
struct ProfileBetween {
  Real rise;     ///< t, of θ
  Real mean;     ///< of φ̂
  Real change;   ///< δ, of φ̂
  Real carried;  ///< f, the φ that the flow takes along

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION auto is_open() const { return is_within_profile(mean); }
};

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION ProfileBetween<Real> profile_between(const ProfileEnd<Real>& a, const ProfileEnd<Real>& b) {
  constexpr double steepest = 5.5;  // Beyond it, the fit of the carried value would not hold.
  constexpr double fit[] = {6, 0.2, -2.3};
  const Real rise = clamped(b.level - a.level, Real(steepest));
  const Real mean = Real(0.5) * (a.ahead + b.ahead);
  const Real change = b.ahead - a.ahead;
  const Real bend = mul_add(rise, mul_add(Real(fit[1]), rise, Real(fit[2]) * change), Real(fit[0]));
  return {
      rise, mean, change,
      mul_add(-change, clamped(mul_add(Real(-2), mean, Real(1)) * rise / at_least(Real(2), bend), Real(0.5)), mean)};
}

/// F, from the end a to the end b. The volume flux J carries φ, and the rest restores the profile. The link's
/// mobility at rest is that of the fluids times its weight.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real fraction_flux(const ProfileEnd<Real>& a, const ProfileEnd<Real>& b, Real volume,
                                               Real resting_mobility) {
  const auto [rise, mean, change, carried] = profile_between(a, b);
  const Real overshoot = change - (within_profile(b.ahead) - within_profile(a.ahead));
  const Real excess_slope = mul_add(Real(-0.5 / width), a.normal + b.normal, rise);
  const Real mobility = mul_add(Real(0.5), magnitude(volume), resting_mobility);
  const Real flux = mul_add(volume, carried,
                            -mobility * mul_add(at_least(Real(0), carried * (1 - carried)), excess_slope, overshoot));
  return select(mean <= Real(trace), Real(0), select(mean >= Real(1 - trace), volume, flux));
}

/// A node's φ, and the compression W of fluid 1. The model conserves φ(1 + W).
template <class Real>
struct Content {
  Real fraction;
  Real compression;
  Real ahead;
  Real swelling;  ///< s, of fluid 2 in this step
};

/// `outflow` is D, the sum of J, and `surplus` is R, the sum of F − mJ.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Content<Real> advance_content(Real fraction, Real compression, Real share, Real outflow,
                                                          Real surplus) {
  const Real release = select(share > 0, Real(0.01) * (1 - share) * compression, Real(0));
  const Real squeeze = -mul_add(share, outflow, release);
  const Real volume = 1 + (compression + squeeze);
  const Real gain = -mul_add(fraction, squeeze, mul_add(share, outflow, surplus)) / volume;
  const Real sum = fraction + gain;
  const Real next = select(both(sum >= Real(1 - trace), surplus == 0), Real(1), sum);
  const Real dropped = gain - (next - fraction);  // by rounding, or by the step to 1; W keeps it
  return {next, compression + (squeeze + dropped * volume / at_least(Real(0.01), next)), mul_add(Real(0.5), gain, next),
          mul_add(1 - share, outflow, -surplus) - (next - fraction)};
}

}  // namespace axilb::detail::two_fluid
