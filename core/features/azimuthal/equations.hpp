/// The terms in the wavenumber, which dual numbers do not give. docs/azimuthal.md has them, in the same symbols.
#pragma once

#include "models/two_fluid/flow.hpp"
#include "models/two_fluid/interface.hpp"
#include "support/dual.hpp"

namespace axilb::detail::two_fluid::azimuthal {

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Dual<Real> only_slope(Real slope) {
  return {Real(0), slope};
}

/// The exact turn of a corner's normal would grow without bound where the profile ends.
template <int First, class Real, class Values>
KOKKOS_FORCEINLINE_FUNCTION Corner<Dual<Real>> turned_corner(const Values& level) {
  const Vec<Dual<Real>> slope = slope_at(level, First);
  const Dual<Real> squared = squared_slope_at(level, First);
  const Real inverse = 1 / square_root(squared.value + Real(flattest));
  const Vec<Real> n{slope.z.value * inverse, slope.r.value * inverse};
  const Real turn = mul_less(n.r, slope.z.slope, n.z * slope.r.slope) * at_most(Real(2 * width), inverse);
  return {{{n.z, -turn * n.r}, {n.r, turn * n.z}}, squared};
}

/// On the axis, only M = 1 turns the normal.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION void put_on_axis(Corner<Dual<Real>>& lower, const Corner<Dual<Real>>& upper,
                                             int wavenumber) {
  lower.normal.z = upper.normal.z.value;
  lower.normal.r.slope = wavenumber == 1 ? upper.normal.r.slope : Real(0);
}

/// K/γ. The kink in the clamp of κ would push a thread aside that merely lies off the axis. But near a wall only κ
/// itself lets a contact line move alike all round.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Dual<Real> smooth_curvature(Curvatures<Dual<Real>> own, Dual<Real> level, Real k,
                                                        Real near_wall) {
  using Both = Dual<Real>;
  const Real steepness = at_least(Real(0.5 / width), Real(0.5) * square_root(own.slopes.value));
  own.around.slope = own.around.slope + k * k * level.slope / steepness;
  const Both distance = width * level;
  const auto referred = [=](Both curvature) {
    return curvature / at_least(Both(0.5), mul_add(distance, curvature, Both(1)));
  };
  return select(near_wall > 0, at_interface(own, level),
                at_least(Both(-0.5), referred(own.in_plane) + referred(own.around)));
}

/// A₀: how the flow carries u, by Lax and Wendroff's scheme.
template <class Real, class Values>
KOKKOS_FORCEINLINE_FUNCTION Real drift_of(const Values& u, Vec<Real> v, Real inverse_radius) {
  const Real bend = mul_less(Real(4), u[resting], (u[3] + u[5]) + (u[1] + u[7]));
  const Real carried = mul_add(v.z, u[5] - u[3], v.r * (u[7] - u[1]));
  return mul_less(Real(0.5), mul_less(mul_add(v.z, v.z, v.r * v.r), bend, carried), -inverse_radius * v.r * u[resting]);
}

/// What the shear stress round the axis needs of a link's end.
template <class Real>
struct Shearing {
  Real density, viscosity;
  Real round;  ///< u
  Real along;  ///< c·⟨v⟩
};

/// τ′. It relaxes towards the viscous stress, which keeps any viscosity stable. `bend` is c_r/r.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real next_stress(const Shearing<Real>& a, const Shearing<Real>& b, Real stress, Real k,
                                             Real bend) {
  const Real lighter = at_most(a.density, b.density);
  const Real viscosity =
      at_most(lighter / (k * k), a.density * b.density * (a.viscosity + b.viscosity) / (a.density + b.density));
  const Real strain = mul_less(Real(0.5), mul_add(bend, a.round + b.round, k * (a.along + b.along)), b.round - a.round);
  return mul_add(lighter / at_least(lighter, 10 * viscosity), mul_add(viscosity, strain, -stress), stress);
}

/// The same where the end b is a wall.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real stress_on_wall(const Shearing<Real>& a) {
  return -2 * a.density * at_most(Real(0.1), a.viscosity) * a.round;
}

/// A node whose step has been taken in dual numbers up to its collision.
template <class Real>
struct Turning {
  Arrival<Dual<Real>> now;
  Material<Dual<Real>> material;  ///< with the floor on ν
  Real old_density;
  Real capillary_pressure;  ///< K⟨m′⟩
  Real round;               ///< u
  Real push;                ///< A
};

template <class Real>
struct Turned {
  Shares<Dual<Real>> after;
  Dual<Real> pressure;
  Real round;
};

/// The collision, with V: the mean of u over the step, whose own pressure and hoop stress are implicit.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Turned<Real> turn_and_collide(const Turning<Real>& x, const Rates<Dual<Real>>& rates,
                                                          Real k, Real h) {
  using Both = Dual<Real>;
  const Real density = x.material.density.value, viscosity = x.material.viscosity.value;
  const Real inverse = 1 / density;
  const Vec<Both> v = x.now.velocity;
  const auto before = [&](Both pressure) {
    Unrelaxed<Both> node = unrelaxed<Both>(x.now, pressure, h);
    node.inviscid.slope = mul_less(v.r.value, k * x.round, node.inviscid.slope);
    return node;
  };
  const Both twice_radial = relax<Both>(before(x.material.pressure), rates, h).j.r + v.r;
  const Real force = mul_less(h, (x.material.density * x.material.viscosity * twice_radial).slope,
                              Real(0.5) * ((x.material.density * x.material.pressure).slope - x.capillary_pressure));
  const Real stiffness = mul_add(Real(1.0 / 12) * x.old_density, inverse, viscosity * rates.compliance.value);
  const Real mean =
      mul_add(k * force, inverse, mul_add(Real(0.5), x.push, x.round)) / mul_add(k * k, stiffness, Real(1));

  const Real spread = k * mean, excess = bulk_excess(viscosity);
  const Both pressure = x.material.pressure - only_slope(Real(1.0 / 6) * (x.old_density + density) * inverse * spread);
  Unrelaxed<Both> node = before(pressure);
  node.inviscid.slope = mul_less(4 * h * viscosity * mul_add(Real(1.5), excess, Real(1)), spread, node.inviscid.slope);
  node.pushed_z.slope = mul_less(v.z.value, spread, node.pushed_z.slope);
  node.corner.slope = mul_less(Real(1.0 / 6) * excess, spread, node.corner.slope);
  return {relax<Both>(node, rates, h), pressure, 2 * mean - x.round};
}

}  // namespace axilb::detail::two_fluid::azimuthal
