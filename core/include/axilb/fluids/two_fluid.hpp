/// Two fluids that do not mix, each with its own density and viscosity: a liquid with air, with oil, or with bubbles.
/// axilb/fluid.hpp gives its units and errors, and docs/two-fluid.md its method and its limits.
#pragma once

#include "axilb/shapes.hpp"

namespace axilb {

/// The outer fluid fills the domain and lies beyond open sides, and the bodies are of the inner one. The denser of the
/// two has the density 1. The one called "gas" may be a second liquid, and the denser one.
struct TwoFluid {
  double outer_density = 0.001;    ///< over that of the inner fluid; above 1, the bodies are bubbles
  double outer_viscosity = 0.005;  ///< dynamic, over that of the inner fluid
  double surface_tension = 0.05;
  Phase fill = Phase::gas;  ///< which is the outer fluid. Setup::viscosity, inlets and contact angles are the liquid's

  bool operator==(const TwoFluid& other) const {
    return outer_density == other.outer_density && outer_viscosity == other.outer_viscosity &&
           surface_tension == other.surface_tension && fill == other.fill;
  }
};

}  // namespace axilb
