/// A polymer by the model FENE-P, in the logarithm ψ of its conformation A (Fattal and Kupferman 2004), which keeps A
/// positive whatever happens to ψ. docs/inks.md has the equations, in the same symbols.
#pragma once

#include "axilb/fluids/two_fluid.hpp"
#include "lattice/d2q9.hpp"

namespace axilb::detail::two_fluid {

/// ψ_zz = s + d, ψ_rr = s − d, ψ_zr = c, and ψ_θθ = o.
template <class Real>
struct Conformation {
  Real s, d, c, o;
};

/// A value at the four face neighbours of a node.
template <class Value>
struct Cross {
  Value east, west, north, south;
};

template <class Real>
struct PolymerStress {
  Real zz, rr, zr;
  Real hoop;  ///< (τ_rr − τ_θθ)/r
};

/// Beyond this stress, elastic waves would be too fast for the lattice.
constexpr double most_polymer_stress = 0.1;

/// No part of ψ is stretched beyond this.
constexpr double most_log_stretch = 12;

template <class Number = double>
struct PolymerConstants {
  PolymerConstants() = default;
  explicit PolymerConstants(const Polymer& polymer)
      : modulus(Number(polymer.viscosity / polymer.relaxation_time)),
        rate(Number(1 / polymer.relaxation_time)),
        tautness(Number(polymer.extensibility > 0 ? 1 / polymer.extensibility : 0)),
        least_slack((1 - 3 * tautness) * square_root(rate)) {}

  /// The same for a step that lasts so many beats.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION PolymerConstants in_steps_of(Number duration) const {
    PolymerConstants scaled = *this;
    scaled.modulus *= duration * duration;
    scaled.rate *= duration;
    scaled.least_slack *= square_root(duration);
    return scaled;
  }

  /// f, by which a chain with this trace of A has stiffened. It is at most √λ.
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real stiffening(Real stretch) const {
    return Real(1 - 3 * tautness) / at_least(Real(least_slack), mul_less(stretch, Real(tautness), Real(1)));
  }

  Number modulus = 0;   ///< G
  Number rate = 0;      ///< 1/λ
  Number tautness = 0;  ///< 1/L²
  Number least_slack = 0;
};

/// The eigenvalues of A: the larger and the smaller one in the plane, and that around the axis.
template <class Real>
struct Stretches {
  Real larger, smaller, around;
  Real spread;  ///< q, half the difference of the first two's logarithms

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real trace() const { return larger + smaller + around; }
};

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real squared_spread(const Conformation<Real>& psi) {
  return mul_add(psi.d, psi.d, mul_add(psi.c, psi.c, Real(1e-6)));
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Stretches<Real> stretches_of(const Conformation<Real>& psi) {
  const Real q = square_root(squared_spread(psi));
  return {exponential(psi.s + q), exponential(psi.s - q), exponential(psi.o), q};
}

/// ψ after a step in the flow v. `hoop_rate` is v_r/r, and `half` is half the share of the flow that acts.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Conformation<Real> stretched(const Conformation<Real>& psi, const Cross<Vec<Real>>& v,
                                                         Real hoop_rate, Real half = 0.5) {
  const Vec<Real> along{half * (v.east.z - v.west.z), half * (v.east.r - v.west.r)};
  const Vec<Real> across{half * (v.north.z - v.south.z), half * (v.north.r - v.south.r)};
  const Real swelling = Real(1.0 / 3) * mul_less(4 * half, hoop_rate, along.z + across.r);
  const Real extension = along.z - across.r;
  const Real shear = across.z + along.r;
  const Real turning = across.z - along.r;

  const Real squared = squared_spread(psi);
  const Real q = square_root(squared);
  const Real x = exponential(-2 * q);
  const Real gain = q * (1 + x) / (1 - x);
  const Real aligned = (1 - gain) * mul_add(psi.d, extension, psi.c * shear) / squared;
  const auto limited = [](Real value) { return clamped(value, Real(most_log_stretch)); };
  return {limited(psi.s + swelling),
          limited(psi.d + mul_add(gain, extension, mul_add(aligned, psi.d, turning * psi.c))),
          limited(psi.c + mul_add(gain, shear, mul_less(turning, psi.d, aligned * psi.c))),
          limited(mul_less(Real(2), swelling, psi.o))};
}

template <class Real>
struct Loaded {
  PolymerStress<Real> stress;
  Conformation<Real> relaxed;
};

/// The stress τ = mG(fA − I) of a node with the share m, and its ψ after a step of relaxation.
template <class Real, class Number>
KOKKOS_FORCEINLINE_FUNCTION Loaded<Real> load_and_relax(const Conformation<Real>& psi, Real share, Real inverse_radius,
                                                        const PolymerConstants<Number>& polymer) {
  const Stretches<Real> a = stretches_of(psi);
  const Real f = polymer.stiffening(a.trace());
  const Real modulus = share * at_most(Real(polymer.modulus), Real(most_polymer_stress) / (f * a.trace()));
  const Real inverse_gap = Real(0.5) / a.spread;
  const Real mean = Real(0.5) * (a.larger + a.smaller);
  const Real slope = (a.larger - a.smaller) * inverse_gap;
  const auto stress = [&](Real stretch) { return modulus * mul_add(f, stretch, Real(-1)); };
  const Real radial = stress(mul_less(slope, psi.d, mean));

  const auto recoil = [&](Real stretch) { return at_most(Real(0.5), polymer.rate / stretch); };
  const Real first = recoil(a.larger), second = recoil(a.smaller);
  const Real rounding = (first - second) * inverse_gap;
  const Real shrinking = f * polymer.rate;
  return {{stress(mul_add(slope, psi.d, mean)), radial, modulus * f * slope * psi.c,
           (radial - stress(a.around)) * inverse_radius},
          {psi.s + mul_add(Real(0.5), first + second, -shrinking), mul_add(rounding, psi.d, psi.d),
           mul_add(rounding, psi.c, psi.c), psi.o + (recoil(a.around) - shrinking)}};
}

/// The divergence of τ, from its values on a cell's faces. It is the adjoint of the differences in `stretched`: any
/// other form lets a chequerboard snap a taut thread.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Vec<Real> polymer_force(const Cross<Real>& zz, const Cross<Real>& rr, const Cross<Real>& zr,
                                                    Real hoop, Real h) {
  return {mul_add(h, zr.north + zr.south, (zz.east - zz.west) + (zr.north - zr.south)),
          ((zr.east - zr.west) + (rr.north - rr.south)) + hoop};
}

/// What the flux of φ brings to a node along one direction. `out` is that flux over φ, and `rise` how much more the
/// neighbour has. It is upwind transport, less the share 2χ of its diffusion where that makes no new extremum.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real brought(Real out, Real rise, Real other_out, Real other_rise, Real chi) {
  const Real upwind = mul_add(at_least(Real(0), -out), rise, at_least(Real(0), -other_out) * other_rise);
  return upwind - clamped(chi * mul_add(magnitude(out), rise, magnitude(other_out) * other_rise), magnitude(upwind));
}

}  // namespace axilb::detail::two_fluid
