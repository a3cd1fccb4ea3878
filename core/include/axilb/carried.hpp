/// @file
/// What the flow of TwoFluid can carry: a surfactant, heat, dyes and swirl. All is in lattice units.
/// docs/carried-fields.md has the methods, and docs/limits.md their limits. Solver's constructor throws InputError for
/// bad values.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "axilb/shapes.hpp"

namespace axilb {

/// A surfactant, which lowers the tension to γ₀ + E₀ ln(1 − Γ), where γ₀ is the fluid's and Γ the field `coverage`.
/// A soluble one gives a resting surface of the age t the tension γ_e + (γ₀ − γ_e)/(1 + (t/age)^exponent).
struct Surfactant {
  double elasticity = 0.0;     ///< E₀
  double coverage = 0.0;       ///< Γ at the start, as a share of a saturated surface's
  double least_tension = 0.0;  ///< the tension never falls below it; with 0, one that needs no shorter step is chosen
  double diffusivity = 0.0;    ///< along the surface

  double final_tension = 0.0;  ///< γ_e; with 0 it is insoluble
  double age = 0.0;
  double exponent = 0.5;
};

/// Where a carried field is given. A body and a solid can have their own value, in `values`, under the field's name.
struct Given {
  double initial = 0.0;                              ///< at the start, and beyond the open sides
  double inlet = 0.0;                                ///< in what an inlet feeds
  std::map<std::string, double> walls{};             ///< on the sides "z_min", "z_max", "r_min" and "r_max"
  std::function<double(Vector position)> profile{};  ///< optional: it adds to `initial`
};

/// The field `temperature`, in any unit. No heat crosses a wall that has none.
struct Heat {
  double diffusivity = 0.05;      ///< the liquid's
  double gas_capacity = 1.0;      ///< ρc of the gas, over that of the liquid
  double gas_conductivity = 1.0;  ///< that of the gas, over that of the liquid
  double tension_slope = 0.0;     ///< dγ/dT
  double viscosity_slope = 0.0;   ///< d(ln μ)/dT of the liquid
  double ambient = 0.0;           ///< the temperature at which the setup's tension and viscosity hold
  Given temperature{};
  double capacity = 1.0;  ///< ρc of the liquid. It only scales the heat in a run's history
};

/// A solute that stays in one fluid, and does not act on the flow. Its field has its name.
struct Dye {
  std::string name;
  Given concentration{};
  double diffusivity = 0.0;
  Phase phase = Phase::liquid;
};

/// The field `spin`: the angular velocity about the axis. A wall that has none is at rest.
struct Swirl {
  Given spin{};
};

}  // namespace axilb
