/// A field that the flow carries in the bulk, and that diffuses. docs/carried-fields.md has the equations, in the same
/// symbols.
#pragma once

#include "models/two_fluid/interface.hpp"

namespace axilb::detail::two_fluid {

/// Beyond this K/C, diffusion would be unstable.
constexpr double most_diffusivity = 0.15;

template <class Number = double>
struct Medium {
  Number heavy_capacity, light_capacity;          ///< C₁ and C₂, of which the larger is 1
  Number heavy_conductivity, light_conductivity;  ///< K₁ and K₂, for a beat
  bool has_arm = false;                           ///< it is an angular velocity, whose content has the factor ℓ²

  /// V
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real capacity(Real fraction, Real compression) const {
    return at_least(Real(trace),
                    mul_add(Real(heavy_capacity) * fraction, 1 + compression, Real(light_capacity) * (1 - fraction)));
  }

  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real conductivity(Real share) const {
    return mul_add(Real(heavy_conductivity - light_conductivity), share, Real(light_conductivity));
  }

  /// Whether a node with this share holds any of the fluids that the field lives in.
  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION auto is_present(Real share) const {
    return mul_add(Real(heavy_capacity), share, Real(light_capacity) * (1 - share)) > 0;
  }

  /// ℓ² of a cell, and of the faces at its ends.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number arm_of_cell(Number radius) const {
    return has_arm ? radius * radius + Number(0.25) : 1;
  }
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number arm_of_flank(Number radius) const {
    return has_arm ? radius * radius : 1;
  }
};

/// What the flux through a face needs of the node on one side.
template <class Real>
struct BulkEnd {
  Real value, ahead;  ///< q and q̂
  Real slope;         ///< u, across the face
  Real capacity, conductivity;
};

/// Φ/ℓ², from a to b, where I is the `carrier`. The upwind value gets a slope of third order, which makes no extremum.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real bulk_flux(const BulkEnd<Real>& a, const BulkEnd<Real>& b, Real carrier, Real area) {
  const auto is_forward = carrier > 0;
  const Real rise = b.ahead - a.ahead;
  const Real behind = select(is_forward, a.slope, b.slope) - rise;
  const Real fitted = mul_add(Real(1.0 / 3), rise, Real(1.0 / 6) * behind);
  const Real slope = select(rise * behind > 0, clamped(fitted, at_most(magnitude(rise), magnitude(behind))), Real(0));
  const Real conductivity =
      at_most(Real(0.5) * (a.conductivity + b.conductivity), Real(0.2) * at_most(a.capacity, b.capacity));
  return mul_less(area * conductivity, b.value - a.value,
                  carrier * select(is_forward, a.ahead + slope, b.ahead - slope));
}

}  // namespace axilb::detail::two_fluid
