/// What the public headers tell of a fluid before there is a solver.
#include <cmath>
#include <utility>

#include "models/fluids.hpp"
#include "solver/start/relaxation.hpp"
#include "support/require.hpp"

namespace axilb {

double pressure(const Fluid& fluid, double density) {
  return detail::with_potential(fluid,
                                [&](const auto& potential) { return detail::bulk_pressure(potential, density); });
}

Phases phases(const Setup& setup) {
  const detail::FlatInterface flat = detail::flat_interface(setup);
  detail::require(flat.stable,
                  "the paper's schemes have no stable interface for this fluid at tau = {}; choose a G nearer to -5, a "
                  "tau nearer to 1, or the conservative scheme",
                  3 * setup.viscosity + 0.5);
  return flat.phases;
}

double viscosity_for_ohnesorge(const Setup& setup, double ohnesorge, double radius) {
  using detail::require;
  require(ohnesorge > 0 && std::isfinite(ohnesorge), "the Ohnesorge number is {}, but must be positive", ohnesorge);
  require(radius > 0 && std::isfinite(radius), "the radius is {}, but must be positive", radius);
  require(detail::has_two_phases(setup.fluid), "a single phase has no Ohnesorge number; choose a fluid with two");

  // With the paper's schemes the tension depends on the viscosity, so the first guess is refined.
  Setup trial = setup;
  trial.viscosity = 1.0 / 6.0;
  for (int round = 0; round < 40; ++round) {
    const Phases found = phases(trial);
    const double viscosity = ohnesorge * std::sqrt(found.surface_tension * radius / found.liquid_density);
    if (std::abs(std::exchange(trial.viscosity, viscosity) / viscosity - 1) < 1e-5) return viscosity;
  }
  detail::refuse(
      "no viscosity gives the Ohnesorge number {} at the radius {}, because this scheme's tension rises with it; lower "
      "either, or use the conservative scheme",
      ohnesorge, radius);
}

}  // namespace axilb
