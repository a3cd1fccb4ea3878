/// A drop that rebounds rides on a film of air, which is far thinner than a cell. Before an end of the domain that the
/// liquid does not wet at all, a pressure on the interface stands in for that film.
#pragma once

#include "boundaries/sides.hpp"
#include "models/two_fluid/link_stages.hpp"

namespace axilb::detail::two_fluid {

/// The cushion's depth, in cells.
constexpr int cushion_depth = 4;

inline bool has_cushion(const Boundary& end) {
  const auto* wall = std::get_if<NoSlip>(&end);
  return wall != nullptr && wall->contact_angle == 180 && wall->hysteresis == 0;
}

/// Finds κ again, and adds 2γ(1 − s/4)² at the distance s from the wall.
template <class Number>
struct CushionStage {
  static constexpr const char* label = "axilb::wetting::cushion";
  static constexpr bool vectorises = false;

  ShapeStage<Number> shape;
  int wall;  ///< its z

  struct Cells {
    typename ShapeStage<Number>::Cells shape;
    int wall;

    KOKKOS_FUNCTION void operator()(int z) const {
      const Mixture<Number>& fluids = shape.at.fluids;
      const Number closeness = 1 - magnitude(Number(z - wall) + Number(0.5)) / cushion_depth;
      shape(z);
      shape.at.capillary_pressure[z] += (fluids.liquid_fraction == 1 ? 2 : -2) * fluids.tension * closeness * closeness;
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {shape.row(step, j), wall};
  }
};

}  // namespace axilb::detail::two_fluid
