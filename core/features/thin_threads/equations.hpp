/// A column's part in a thin thread. docs/two-fluid.md has the equations, in the same symbols.
#pragma once

#include "models/two_fluid/thread_core.hpp"

namespace axilb::detail::two_fluid {

/// In cells. A thread breaks at the first, and the lattice resolves it from the second on.
constexpr double thinnest_thread = 0.2;
constexpr double thickest_thread = 4;

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real unit(Real x) {
  return at_least(Real(0), at_most(Real(1), x));
}

template <class Real>
struct ThreadSection {
  Real area;    ///< A, over π
  Real radius;  ///< h
  Real spread;  ///< Q: 2.3 in a slender thread, and over 7 in the tail of a steep surface
  Real grip;    ///< η, of the last step
  Real handed;  ///< Ê, likewise
};

template <class Real>
struct Carried {
  Real grip, handed;
  Real strength;            ///< u
  Real slender;             ///< q
  Real capillary_pressure;  ///< κ_c, over γ
  Real tension;             ///< T, over γ
};

/// The remedy starts at a neck, and spreads from each column to its thicker neighbour. `body` is B.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Carried<Real> carry(const ThreadSection<Real>& west, const ThreadSection<Real>& own,
                                                const ThreadSection<Real>& east, Real body) {
  const Real thinness = unit((Real(thickest_thread) - own.radius) * Real(1 / 1.5));
  const Real slender = unit(Real(0.5) * (7 - own.spread));
  const Real least = at_most(west.area, east.area);
  const auto descends = least < own.area;
  const auto is_from_west = select(descends, west.area - east.area, west.spread - east.spread) < 0;
  const Real inherited = select(is_from_west, west.handed, east.handed);

  const Real nearby = at_least(own.grip, at_least(west.grip, east.grip));
  const Real seed =
      unit(Real(0.5) * (mul_add(Real(5), nearby, Real(7)) - at_most(own.spread, at_most(west.spread, east.spread)))) *
      unit((least / own.area - Real(0.95)) * Real(1 / 0.03)) *
      unit(mul_add(Real(2 / thinnest_thread), own.radius, Real(-1)));
  const Real spreading = select(descends, select(is_from_west, west.grip, east.grip), Real(0));
  const Real grip = select(thinness > 0, at_least(seed, spreading), Real(0));
  const Real strength = thinness * grip;

  const Real slope = Real(0.5) * (east.radius - west.radius);
  const Real cosine = 1 / square_root(mul_add(slope, slope, Real(1)));
  const Real bend = ((east.radius + west.radius) - 2 * own.radius) * (cosine * cosine * cosine);
  const Real inverse = 1 / (body + Real(0.46));
  const Real y = inverse * square_root(inverse);
  const Real lacking = slender * mul_add(mul_less(body * body, y, own.radius), cosine, (own.area - body) * bend);
  const Real passed = mul_add(1 - slender, inherited, lacking);
  return {grip,
          strength * (passed + lacking),
          strength,
          slender,
          mul_add((body + Real(0.92)) * y, cosine, -bend),
          strength * passed};
}

}  // namespace axilb::detail::two_fluid
