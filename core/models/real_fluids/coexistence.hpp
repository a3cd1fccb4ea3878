/// From a pressure over the density to the constants that give the lattice its two phases. docs/real-fluids.md has the
/// rule.
#pragma once

#include <functional>

namespace axilb::detail {

using PressureLaw = std::function<double(double density)>;

/// Maxwell's two phases, in the units of their law.
struct Coexistence {
  double pressure, liquid, vapour;

  [[nodiscard]] double ratio() const { return liquid / vapour; }
};

/// Throws InputError, with the cause alone, unless the law has just two phases below this density.
Coexistence maxwell(const PressureLaw& law, double largest_density);

/// How a law is put on the lattice, where the liquid has the density 1.
struct LatticeScales {
  double density_unit, pressure_unit;
  double width;          ///< of the interface, in cells
  double normal_stress;  ///< c, with which a flat interface ends at Maxwell's vapour
};

/// Throws InputError, with the cause alone, if the lattice cannot hold such an interface.
LatticeScales scales_for(const PressureLaw& law, const Coexistence& phases);

}  // namespace axilb::detail
