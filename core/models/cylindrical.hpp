/// The relaxation of the viscous stress about an axis, which the conservative scheme and the two-fluid model share.
/// docs/shan-chen.md has its equations, in the same symbols, and h is 1/(2r).
#pragma once

#include "lattice/d2q9.hpp"

namespace axilb::detail {

/// The bulk viscosity is ν_b = max(ν, ⅙): a smaller one than ν would let the denominator of J vanish on the axis, and
/// ⅙ damps sound.
constexpr double least_bulk_viscosity = 1.0 / 6.0;

/// ν_b − ν
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real bulk_excess(Real viscosity) {
  return at_least(Real(0), Real(least_bulk_viscosity) - viscosity);
}

/// All that follows from the viscosity and the radius, with e = ω_b (ν_b − ν).
template <class Real>
struct Rates {
  Real shear;       ///< ω = 1/(3ν + ½)
  Real bulk;        ///< ω_b = 1/(3ν_b + ½)
  Real compliance;  ///< 1/[1 + ν(1 + 1.5e)/r²]
  Real hoop;        ///< 3νh
  Real dilation;    ///< h(e/6 + 1/36): by this times 2J, the radial flow lowers a diagonal population
};

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Rates<Real> rates_of(Real viscosity, Real h) {
  const Real excess = bulk_excess(viscosity);
  const Real time = mul_add(Real(3), viscosity, Real(0.5));
  const Real stiffness = mul_add(viscosity * mul_add(Real(1.5), excess, Real(1)), 4 * h * h, Real(1));
  const Real inverse = 1 / (time * stiffness);  // One division serves both.
  const Real shear = inverse * stiffness;
  return {shear, at_most(Real(1), shear), inverse * time, 3 * h * viscosity,
          mul_add(h * Real(1.0 / 6.0), excess, h * Real(1.0 / 36.0))};
}

/// A node before its stress relaxes.
template <class Real>
struct Unrelaxed {
  Real m;
  Real j_r;
  Real pushed_z;         ///< j_z + K_z
  Real inviscid;         ///< what 2J would be without viscosity
  Tensor<Real> viscous;  ///< n; its diagonal may hold any isotropic part
  Real trace;            ///< 2T
  Real shear;            ///< a_zr
  Tensor<Real> driven;   ///< a + vK + Kv; its diagonal too may hold any isotropic part
  Real corner;           ///< m/36, less a sixth of that isotropic part
  Vec<Real> q;
};

/// The hoop stress depends on J = ρu_r, so J is solved for. The rates may be plain numbers beside Packs.
template <class Real, class Rate>
KOKKOS_FORCEINLINE_FUNCTION Shares<Real> relax(const Unrelaxed<Real>& x, const Rates<Rate>& rate, Real h) {
  const Real stretch = rate.shear * (x.viscous.zz - x.viscous.rr);                              // 2ωN
  const Real compression = rate.bulk * x.trace;                                                 // 2ω_b T
  const Real radial = rate.compliance * mul_add(rate.hoop, stretch - compression, x.inviscid);  // 2J
  const Real corner = mul_add(Real(1.0 / 12.0), (x.driven.zz + x.driven.rr) - compression, x.corner);
  const Real shear = mul_less(rate.shear, x.viscous.zr, x.driven.zr);
  return {mul_less(h, radial, x.m),
          {mul_less(h, x.shear + shear, x.pushed_z), radial - x.j_r},
          mul_less(rate.dilation, radial, corner),
          (x.driven.zz - x.driven.rr) - stretch,
          shear,
          x.q};
}

}  // namespace axilb::detail
