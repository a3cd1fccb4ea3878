/// What the links read of a tension that varies, and of a flow about the axis. Features write the planes.
/// docs/carried-fields.md has the equations, in the same symbols.
#pragma once

#include "lattice/planes.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail::two_fluid {

/// One end of a link, and the link's direction as that cell sees it. A mirror image has it mirrored.
struct LinkEnd {
  Cell cell;
  int direction;
};

/// M: what Marangoni's stress adds to κ on a link in the direction c.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real stress_along(int c, Real normal, Real shear) {
  return c_r(c) == 0 ? normal : c_z(c) == 0 ? -normal : c_z(c) == c_r(c) ? shear : -shear;
}

/// Each plane is seen from the row 0, and is null unless a feature has set it.
template <class Number>
struct LinkLoads {
  PlaneRow<Number> tension{}, normal_stress{}, shear_stress{};  ///< γ, M₁ and M₂
  PlaneRow<Number> spin{};                                      ///< Ω̂, for a beat
  PlaneRow<Number> share{};
  Number first_radius = 0;
  Number lean = 0;  ///< 1 − μ₂/μ₁ for a clean drop of the more viscous fluid, and else 0

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION bool varies_tension() const { return tension.values != nullptr; }
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION bool are_there() const { return share.values != nullptr; }

  /// The share of Marangoni's stress that has acted up to the share m. If it acted where the viscosity has already
  /// fallen, the gas would overshoot the surface's speed.
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real bearing(Real m) const {
    return m * mul_less(Real(lean), 1 - m, Real(1));
  }

  /// What they add to the push on the link from a to b, both z columns on.
  template <class Column, class Real = RealAt<Number, Column>>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real push(LinkEnd a, LinkEnd b, Column z,
                                                      const Mixture<Number>& fluids) const {
    const Real from = load(&share(a.cell), z), to = load(&share(b.cell), z);
    Real sum = 0;
    if (varies_tension()) {
      const auto stress = [&](LinkEnd end) AXILB_INLINED {
        return stress_along<Real>(end.direction, load(&normal_stress(end.cell), z), load(&shear_stress(end.cell), z));
      };
      sum = Real(0.5) * (stress(a) + stress(b)) * (bearing(to) - bearing(from));
    }
    if (const int outwards = c_r(a.direction); spin.values != nullptr && outwards * c_r(b.direction) > 0) {
      const Real turning = Real(Number(0.5) / fluids.steps) * (load(&spin(a.cell), z) + load(&spin(b.cell), z));
      const Real density = mul_add(Real(fluids.contrast / 2), from + to, Real(fluids.light_density));
      const Number arm = Number(outwards) * (first_radius + Number(a.cell.row)) + Number(0.5);
      sum = mul_add(Real(arm) * density, turning * turning, sum);
    }
    return sum;
  }
};

}  // namespace axilb::detail::two_fluid
