#include "case/report.hpp"

#include <fmt/core.h>

#include <cmath>

#include "case/cost.hpp"
#include "features/case_keys.hpp"
#include "models/two_fluid/time_step.hpp"
#include "run/monitor.hpp"
#include "solver/stepper.hpp"

namespace axilb::detail {
namespace {

std::string numbers_of(const LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  const double radius = lattice.resolution.radius;
  const double speed = lattice.resolution.speed;
  const std::optional<Scale> own = scale_of(input);
  const double density = input.density_of(input.denser());
  const double bond = density * std::abs(input.gravity) * radius * radius / input.surface_tension;
  if (input.is_dimensionless()) {
    const FluidPair fluids = fluid_pair_of(input, radius);
    return report_line("Units", "capillary: lengths in R, and times in √(ρR³/γ)") +
           report_line("Oh", rounded(input.viscosity)) + report_line("We", rounded(speed * speed)) +
           report_line("Bo", rounded(std::abs(input.gravity))) +
           report_line("Outer fluid", fmt::format("{} of the density, and {} of the viscosity",
                                                  rounded(fluids.outer_over_inner_density),
                                                  rounded(fluids.outer_over_inner_viscosity)));
  }
  return report_line("Radius R", with_prefix(radius, "m") + ", of " + (own ? own->owner : "the largest drop")) +
         report_line("Speed U", rounded(speed) + " m/s" + (own ? own->speed_note : "")) +
         report_line("Re", rounded(density * speed * radius / input.viscosity_of(input.denser())) + " = ρUR/μ") +
         report_line("We", rounded(density * speed * speed * radius / input.surface_tension) + " = ρU²R/γ") +
         report_line("Oh", rounded(lattice.ohnesorge()) + " = μ/√(ργR)") +
         report_line("Bo", rounded(bond) + " = ρgR²/γ") +
         report_line("Capillary time", with_prefix(lattice.capillary_time(), "s")) +
         report_line("Gas", fmt::format("{} kg/m³, {} Pa·s", rounded(input.gas_density), rounded(input.gas_viscosity)));
}

std::string limits_of(const LatticeCase& lattice) {
  const Resolution& resolution = lattice.resolution;
  std::string text = report_line("Resolution", fmt::format("{} cells per radius, set by {}",
                                                           rounded(resolution.cells_per_radius()), resolution.set_by));
  for (const Limit& limit : resolution.limits) {
    text += report_line("  " + limit.name, fmt::format("at least {}, so that {}{}", rounded(limit.cells), limit.aim,
                                                       limit.allows(resolution.cells_per_radius()) ? "" : ": NOT MET"));
  }
  return text;
}

std::string time_step_of(const LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  const Pace& pace = lattice.experiment.setup.pace;
  const double beat = lattice.units().time;
  std::string text =
      report_line("Time step", input.time_step ? input.shown(beat, "s") + ", set by resolution.time_step"
                                               : fmt::format("{}, set by the {}; then it follows the flow, up to {}",
                                                             input.shown(beat / two_fluid::first_steps(pace), "s"),
                                                             lattice.step_limits.front().name,
                                                             input.shown(beat / pace.refinement, "s")));
  for (const StepLimit& limit : lattice.step_limits) {
    text += fmt::format("  at most {}, for the {}{}\n", input.shown(limit.factor, "s"), limit.name,
                        limit.is_of_flow && pace.follows() ? ", while that lasts" : "");
  }
  return text;
}

std::string cost_of(const LatticeCase& lattice, const Execution& execution) {
  const Setup& setup = lattice.experiment.setup;
  const double steps = expected_steps(lattice);
  const bool is_known = !setup.pace.follows() && steps == static_cast<double>(lattice.experiment.last_step);
  return report_line("Cell size", lattice.input.shown(lattice.units().length, "m")) + time_step_of(lattice) +
         report_line("Grid", fmt::format("{} × {} cells, {}{:.0f} steps", setup.grid.nz, setup.grid.nr,
                                         is_known ? "" : "about ", steps)) +
         report_line("Memory", with_prefix(bytes_needed(setup, execution), "B")) +
         report_line("Run time", "about " + spoken_duration(expected_seconds(lattice, execution)));
}

}  // namespace

std::string report_on(const LatticeCase& lattice, const Execution& execution) {
  std::string features;
  for (const auto& feature : lattice.input.features) features += feature->report(lattice);
  std::string text = fmt::format("{}{}\n{}{}\n{}", report_line("Case", cited(lattice.input.title)), numbers_of(lattice),
                                 features, limits_of(lattice), cost_of(lattice, execution));
  for (const Warning& warning : warnings_before(lattice.experiment))
    text += fmt::format("\nWarning: {}.\n", std::string(warning));
  return text;
}

}  // namespace axilb::detail
