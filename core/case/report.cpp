#include "case/report.hpp"

#include <fmt/core.h>

#include <cmath>

#include "features/all.hpp"
#include "features/case_keys.hpp"
#include "parallel/backend.hpp"
#include "run/monitor.hpp"
#include "solver/stepper.hpp"
#include "support/math.hpp"

namespace axilb::detail {
namespace {

std::string numbers_of(const LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  const double radius = lattice.resolution.radius;
  const double speed = lattice.resolution.speed;
  const std::optional<Scale> own = scale_of(input);
  const double bond = input.density * std::abs(input.gravity) * radius * radius / input.surface_tension;
  if (input.is_dimensionless()) {
    const FluidPair fluids = lattice.fluid_pair();
    return report_line("Units", "capillary: lengths in R, and times in √(ρR³/γ)") +
           report_line("Oh", rounded(input.viscosity)) + report_line("We", rounded(speed * speed)) +
           report_line("Bo", rounded(std::abs(input.gravity))) +
           report_line("Outer fluid", fmt::format("{} of the density, and {} of the viscosity",
                                                  rounded(fluids.outer_over_inner_density),
                                                  rounded(fluids.outer_over_inner_viscosity)));
  }
  return report_line("Radius R", with_prefix(radius, "m") + ", of " + (own ? own->owner : "the largest drop")) +
         report_line("Speed U", rounded(speed) + " m/s" + (own ? own->speed_note : "")) +
         report_line("Re", rounded(input.density * speed * radius / input.viscosity) + " = ρUR/μ") +
         report_line("We", rounded(input.density * speed * speed * radius / input.surface_tension) + " = ρU²R/γ") +
         report_line("Oh", rounded(lattice.ohnesorge()) + " = μ/√(ργR)") +
         report_line("Bo", rounded(bond) + " = ρgR²/γ") +
         report_line("Capillary time", with_prefix(lattice.capillary_time(), "s")) +
         report_line("Gas in the model", fmt::format("{} kg/m³, {} Pa·s", rounded(lattice.gas_density()),
                                                     rounded(lattice.gas_viscosity())));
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
  const std::string cause =
      lattice.input.time_step ? "resolution.time_step" : "the " + lattice.step_limits.front().name;
  std::string text =
      report_line("Time step", fmt::format("{}, set by {}", lattice.input.shown(lattice.units().time, "s"), cause));
  for (const auto& [name, longest] : lattice.step_limits)
    text += fmt::format("  at most {}, for the {}\n", lattice.input.shown(longest, "s"), name);
  return text;
}

/// A guess at the node updates in a second, from the kind of processor alone.
double assumed_speed(const LatticeCase& lattice, Precision precision) {
#ifdef __AVX512F__
  constexpr double per_thread = 200e6;
#else
  constexpr double per_thread = 100e6;
#endif
  constexpr double per_gpu = 3e9;
  const double plain = (backend_is_gpu() ? per_gpu : per_thread) * (precision == Precision::float32 ? 1.5 : 1.0);
  return plain / (needs_of(lattice.experiment.setup).fields.empty() ? 5 : 10);
}

double node_updates(const Experiment& experiment) {
  const Setup& setup = experiment.setup;
  return 1.0 * setup.grid.nz * setup.grid.nr * static_cast<double>(experiment.last_step + setup.settling_steps);
}

std::string duration(double seconds) {
  if (seconds < 120.0) return rounded(std::ceil(seconds)) + " s";
  if (seconds < 7200.0) return rounded(std::round(seconds / 60.0)) + " minutes";
  return rounded(std::round(seconds / 3600.0)) + " hours";
}

std::string cost_of(const LatticeCase& lattice, const Execution& execution) {
  const Setup& setup = lattice.experiment.setup;
  const std::int64_t steps = lattice.experiment.last_step;
  const int ranks = execution.distributed ? Communicator::world().size() : 1;
  const double speed = assumed_speed(lattice, execution.precision) * ranks * (backend_is_gpu() ? 1 : backend_threads());
  return report_line("Cell size", lattice.input.shown(lattice.units().length, "m")) + time_step_of(lattice) +
         report_line("Grid", fmt::format("{} × {} cells, {} steps", setup.grid.nz, setup.grid.nr, steps)) +
         report_line("Memory", with_prefix(bytes_needed(setup, execution), "B")) +
         report_line("Run time", fmt::format("about {}, at an assumed {} million node updates a second",
                                             duration(node_updates(lattice.experiment) / speed), rounded(speed / 1e6)));
}

}  // namespace

double seconds_on_one_core(const LatticeCase& lattice) {
  return node_updates(lattice.experiment) / assumed_speed(lattice, default_precision(lattice.experiment.setup.fluid));
}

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
