/// A surfactant on the interface. Its state is S = Γ|∇φ|, the amount per volume.
/// docs/carried-fields.md has the equations, in the same symbols.
#pragma once

#include "models/two_fluid/interface.hpp"

namespace axilb::detail::two_fluid {

/// β
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real presence_of(Real ahead) {
  return at_least(Real(0), ahead * (1 - ahead));
}

/// χ = |∇θ|, from its square. βχ is the interface's area per volume.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real steepness_of(Real squared_slope) {
  return at_least(Real(0.5 / width), square_root(squared_slope));
}

/// Γ
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real coverage_of(Real amount, Real presence, Real steepness) {
  return amount / (steepness * at_least(Real(trace), presence));
}

/// What Ψ needs of a link's end.
template <class Real>
struct FilmEnd {
  ProfileEnd<Real> profile;
  Real amount, coverage, steepness;
  Real slope;  ///< c·d, of the coverage along the surface
};

/// Ψ, from a to b. The flux J carries the coverage. The rest spreads it across the profile, and cancels along it but
/// for the `diffusivity`.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real film_flux(const FilmEnd<Real>& a, const FilmEnd<Real>& b, Real volume, Real weight,
                                           Real diffusivity) {
  constexpr double spreading = 0.75;
  constexpr double most_given = 1.75;  // of w S: no node then gives more than it has
  const ProfileBetween<Real> link = profile_between(a.profile, b.profile);
  const Real area = presence_of(link.carried) * mul_add(Real(1.0 / 12) * link.rise, link.change, Real(1)) *
                    (Real(0.5) * (a.steepness + b.steepness));
  const Real evening = mul_less(Real(spreading), b.coverage - a.coverage,
                                mul_less(Real(3), diffusivity, Real(spreading / 2)) * (a.slope + b.slope));
  const Real flux = area * mul_add(Real(0.5) * volume, a.coverage + b.coverage, weight * evening);
  const Real most = Real(most_given) * weight;
  return select(link.is_open(), at_most(most * a.amount, at_least(-most * b.amount, flux)), Real(0));
}

}  // namespace axilb::detail::two_fluid
