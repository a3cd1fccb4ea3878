/// What the public headers tell of a fluid before there is a solver.
#include <cmath>
#include <utility>

#include "solver/flat_interface.hpp"
#include "solver/message.hpp"
#include "solver/models.hpp"

namespace axilb {

double pressure(const Fluid& fluid, double density) {
  return detail::with_model(fluid, [&](const auto& model) {
    const double psi = model.potential(density);
    return density / 3 + model.coupling() * psi * psi / 6;
  });
}

Phases phases(const Setup& setup) {
  const detail::FlatInterface flat = detail::flat_interface(setup);
  detail::require(flat.stable,
                  "the paper's schemes have no stable interface for this fluid at tau = ", 3 * setup.viscosity + 0.5,
                  "; choose a G nearer to -5, a tau nearer to 1, or the conservative scheme");
  return flat.phases;
}

double viscosity_for_ohnesorge(const Setup& setup, double ohnesorge, double radius) {
  using detail::require;
  require(ohnesorge > 0 && std::isfinite(ohnesorge), "the Ohnesorge number is ", ohnesorge, ", but must be positive");
  require(radius > 0 && std::isfinite(radius), "the radius is ", radius, ", but must be positive");
  require(detail::has_two_phases(setup.fluid), "a single phase has no Ohnesorge number; choose a fluid with two");

  // With the paper's schemes the tension depends on the viscosity, so the first guess is refined.
  Setup trial = setup;
  trial.viscosity = 1.0 / 6.0;
  for (int round = 0; round < 40; ++round) {
    const Phases found = phases(trial);
    const double viscosity = ohnesorge * std::sqrt(found.surface_tension * radius / found.liquid_density);
    if (std::abs(std::exchange(trial.viscosity, viscosity) / viscosity - 1) < 1e-5) return viscosity;
  }
  detail::refuse("no viscosity gives the Ohnesorge number ", ohnesorge, " at the radius ", radius,
                 ", because this scheme's tension rises with it; lower either, or use the conservative scheme");
}

}  // namespace axilb
