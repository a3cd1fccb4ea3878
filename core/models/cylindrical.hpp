/// The relaxation of the viscous stress about an axis, which the conservative scheme and the two-fluid model share.
/// docs/method.md has its equations, in the same symbols.
#pragma once

#include "lattice/d2q9.hpp"

namespace axilb::detail {

/// The bulk viscosity is ν_b = max(ν, ⅙): a smaller one than ν would let the denominator of J vanish on the axis, and
/// ⅙ damps sound.
constexpr double least_bulk_viscosity = 1.0 / 6.0;

/// The rates at which shear and compression relax.
template <class Real>
struct Rates {
  Real shear;      ///< ω = 1/(3ν + ½)
  Real half_bulk;  ///< half of ω_b = 1/(3ν_b + ½)
  Real excess;     ///< ω_b (ν_b − ν)
};

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Rates<Real> rates_of(Real viscosity) {
  const Real shear = Real(1) / mul_add(Real(3), viscosity, Real(0.5));
  return {shear, at_most(Real(0.5), Real(0.5) * shear), at_least(Real(0), Real(least_bulk_viscosity) - viscosity)};
}

template <class Real>
struct Relaxation {
  Real radial;       ///< J = ρu_r
  Real stretch;      ///< ω N
  Real compression;  ///< ω_b T'
  Real shear_flux;   ///< E_zr + 3νω n_zr
};

/// From the viscous stress n and twice its trace T. The hoop stress depends on J, so J is solved for, given what it
/// would be without viscosity.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Relaxation<Real> relax_stress(Tensor<Real> n, Real trace, Real inviscid, Real flux_zr,
                                                          Real viscosity, Rates<Real> rate, Real inverse_radius) {
  const Real half = 0.5;
  const Real compression = rate.half_bulk * trace;  // ω_b T
  const Real stretch = half * rate.shear * (n.zz - n.rr);
  const Real stiffness = viscosity * mul_add(Real(1.5), rate.excess, Real(1));
  const Real compliance = Real(1) / mul_add(stiffness, inverse_radius * inverse_radius, Real(1));
  const Real radial = mul_add(Real(1.5) * inverse_radius * viscosity, stretch - compression, inviscid) * compliance;
  return {radial, stretch, mul_add(rate.excess * inverse_radius, radial, compression),
          mul_add(mul_add(-half, rate.shear, Real(1)), n.zr, flux_zr)};  // 3νω = 1 − ω/2
}

}  // namespace axilb::detail
