/// @file
/// The fluids, and the properties of their two phases. All values are in lattice units.
/// Solver's constructor and axilb::phases throw InputError for a fluid whose parameters are out of range.
#pragma once

#include <variant>

#include "axilb/fluids/real_fluids.hpp"
#include "axilb/fluids/shan_chen.hpp"
#include "axilb/fluids/two_fluid.hpp"

namespace axilb {

/// What fills the domain. All but TwoFluid are Shan-Chen fluids: one substance, as a liquid and its vapour.
using Fluid = std::variant<ShanChen, TwoFluid, CarnahanStarling, PengRobinson, VanDerWaals, EquationOfState>;

/// The bulk pressure ρ/3 + Gψ²/6. Its jump across a curved interface obeys Laplace's law.
/// The pressure of TwoFluid does not follow from its density, so for that it throws InputError: see Fields::pressure.
double pressure(const Fluid& fluid, double density);

/// The two phases on either side of a flat interface at rest. A single phase has densities 1 and no tension.
struct Phases {
  double liquid_density = 1.0;
  double vapour_density = 1.0;
  double surface_tension = 0.0;
  double sound_speed = 0.0;      ///< in the liquid
  double surface_density = 1.0;  ///< on the equimolar surface, which is where a Shape puts its outline
  double interface_width = 0.0;  ///< the difference of the densities over their steepest slope
};

}  // namespace axilb
