/// @file
/// Two fluids that do not mix, each with its own density and viscosity: a liquid with air, with oil, or with bubbles.
/// axilb/fluid.hpp gives its units and errors, docs/two-fluid.md its method, and docs/limits.md its limits.
#pragma once

#include <tuple>
#include <variant>

#include "axilb/shapes.hpp"

namespace axilb {

/// The liquid has Setup::viscosity, ν₀, at any shear rate g = √(2D:D).
struct Newtonian {
  bool operator==(const Newtonian& /*other*/) const { return true; }
};

/// At the shear rate g, ν = ν∞ + (ν₀ − ν∞) [1 + (time · g)^transition]^((index − 1)/transition), where ν₀ is
/// Setup::viscosity.
struct CarreauYasuda {
  double final_viscosity = 0.0;  ///< ν∞
  double time = 1.0;
  double index = 0.5;
  double transition = 2.0;

  bool operator==(const CarreauYasuda& other) const {
    return std::tie(final_viscosity, time, index, transition) ==
           std::tie(other.final_viscosity, other.time, other.index, other.transition);
  }
};

/// At the shear rate g, ν = consistency · g^(index − 1), but at most Setup::viscosity.
struct PowerLaw {
  double consistency = 0.001;
  double index = 0.5;

  bool operator==(const PowerLaw& other) const { return consistency == other.consistency && index == other.index; }
};

/// How the liquid's viscosity depends on the shear rate.
using Thinning = std::variant<Newtonian, CarreauYasuda, PowerLaw>;

/// A polymer in the liquid, by the model FENE-P or Oldroyd-B. Setup::viscosity is then the solvent's.
struct Polymer {
  double viscosity = 0.0;  ///< what it adds at low rates; 0 is no polymer
  double relaxation_time = 0.0;
  double extensibility = 0.0;  ///< L², the largest trace of its conformation; 0 is no limit, which is Oldroyd-B

  bool operator==(const Polymer& other) const {
    return std::tie(viscosity, relaxation_time, extensibility) ==
           std::tie(other.viscosity, other.relaxation_time, other.extensibility);
  }
};

/// Two fluids that do not mix. The outer one fills the domain and lies beyond open sides, and the bodies are of the
/// inner one. The denser has the density 1. The one called "gas" may be a second liquid, and the denser one.
///
/// `thinning`, `polymer` and `slip_length` need the liquid to be the denser fluid. docs/limits.md gives their limits.
/// Each closed region of the lighter fluid keeps P V^k constant, if that fluid has at most half the other's density.
struct TwoFluid {
  double outer_density = 0.001;    ///< over that of the inner fluid; above 1, the bodies are bubbles
  double outer_viscosity = 0.005;  ///< dynamic, over that of the inner fluid
  double surface_tension = 0.05;
  Phase fill = Phase::gas;  ///< which is the outer fluid. Setup::viscosity and contact angles are the liquid's

  Thinning thinning{};
  Polymer polymer{};
  double slip_length = 0.0;  ///< under 0.1, a contact angle changes with the line's speed, by Cox and Voinov's law

  double gas_pressure = 0.0;  ///< the absolute P at the height of the first body; with 0, the regions keep their volume
  double gas_exponent = 1.4;  ///< k; 1 is isothermal

  bool operator==(const TwoFluid& other) const {
    const auto all = [](const TwoFluid& x) {
      return std::tie(x.outer_density, x.outer_viscosity, x.surface_tension, x.fill, x.thinning, x.polymer,
                      x.slip_length, x.gas_pressure, x.gas_exponent);
    };
    return all(*this) == all(other);
  }
};

}  // namespace axilb
