/// How a surfactant sets the tension, and how fast a soluble one reaches the surface.
/// docs/carried-fields.md has the equations, in the same symbols.
#pragma once

#include <vector>

#include "axilb/carried.hpp"

namespace axilb::detail::two_fluid {

/// The table of adsorption has so many slots up to Γ_e, and as many beyond.
constexpr int adsorption_slots = 1024;

/// Any consistent units will do.
struct SurfactantLaw {
  Surfactant given;
  double clean;  ///< γ₀

  [[nodiscard]] bool is_soluble() const { return given.final_tension > 0; }

  /// Without the floor.
  [[nodiscard]] double tension_at(double coverage) const;
  [[nodiscard]] double coverage_at(double tension) const;

  /// Gibbs's, E.
  [[nodiscard]] double elasticity_at(double tension) const;

  /// γ_min
  [[nodiscard]] double least_tension() const;

  /// dΓ/dt in each slot.
  [[nodiscard]] std::vector<double> adsorption() const;
};

}  // namespace axilb::detail::two_fluid
