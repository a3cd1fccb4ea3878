#include "case/report.hpp"

#include <cmath>

#include "lattice/backend.hpp"
#include "solver/check.hpp"
#include "solver/demands.hpp"

namespace axilb::run {
namespace {

std::string line(std::string label, const std::string& text) {
  label.resize(std::max<std::size_t>(label.size() + 1, 20), ' ');
  return label + text + "\n";
}

std::string numbers_of(const Study& study) {
  const Case& input = study.input;
  const double radius = study.resolution.radius;
  const double speed = study.resolution.speed;
  const double bond = input.density * std::abs(input.gravity) * radius * radius / input.surface_tension;
  return line("Radius R", with_prefix(radius, "m") + (input.nozzle ? ", of the nozzle" : ", of the largest drop")) +
         line("Speed U", rounded(speed) + (input.nozzle ? " m/s, the largest mean at the nozzle's exit" : " m/s")) +
         line("Re", rounded(input.density * speed * radius / input.viscosity) + " = ρUR/μ") +
         line("We", rounded(input.density * speed * speed * radius / input.surface_tension) + " = ρU²R/γ") +
         line("Oh", rounded(study.ohnesorge()) + " = μ/√(ργR)") + line("Bo", rounded(bond) + " = ρgR²/γ") +
         line("Capillary time", with_prefix(study.capillary_time(), "s")) +
         line("Gas in the model", rounded(study.gas_density()) + " kg/m³, " + rounded(study.gas_viscosity()) + " Pa·s");
}

std::string limits_of(const Resolution& resolution) {
  std::string text =
      line("Resolution", rounded(resolution.cells_per_radius()) + " cells per radius, set by " + resolution.set_by);
  for (const Limit& limit : resolution.limits) {
    text += line("  " + limit.name, (limit.is_upper ? "at most " : "at least ") + rounded(limit.cells) + ", so that " +
                                        limit.aim + (limit.allows(resolution.cells_per_radius()) ? "" : ": NOT MET"));
  }
  return text;
}

/// A guess at the node updates in a second, from the kind of processor alone.
double assumed_speed(const Execution& execution) {
#ifdef __AVX512F__
  constexpr double per_thread = 200e6;
#else
  constexpr double per_thread = 100e6;
#endif
  constexpr double per_gpu = 3e9;
  const std::string backend = lower_case(detail::backend_name());
  const double per_rank = backend == "cuda" || backend == "hip" ? per_gpu : per_thread * detail::backend_threads();
  const int ranks = execution.distributed ? detail::Communicator::world().size() : 1;
  return per_rank * ranks * (execution.precision == Precision::float32 ? 1.5 : 1.0);
}

std::string duration(double seconds) {
  if (seconds < 120.0) return rounded(std::ceil(seconds)) + " s";
  if (seconds < 7200.0) return rounded(std::round(seconds / 60.0)) + " minutes";
  return rounded(std::round(seconds / 3600.0)) + " hours";
}

std::string cost_of(const Study& study, const Execution& execution) {
  const Setup& setup = study.experiment.setup;
  const std::int64_t steps = study.experiment.last_step;
  const double updates = 1.0 * setup.grid.nz * setup.grid.nr * static_cast<double>(steps + setup.settling_steps);
  const double speed = assumed_speed(execution);
  return line("Cell size", with_prefix(study.scales().length, "m")) +
         line("Time step", with_prefix(study.scales().time, "s")) +
         line("Grid", std::to_string(setup.grid.nz) + " × " + std::to_string(setup.grid.nr) + " cells, " +
                          std::to_string(steps) + " steps") +
         line("Memory", with_prefix(detail::bytes_needed(setup, execution), "B")) +
         line("Run time", "about " + duration(updates / speed) + ", at an assumed " + rounded(speed / 1e6) +
                              " million node updates a second");
}

}  // namespace

std::string report_on(const Study& study, const Execution& execution) {
  std::string text = line("Case", cited(study.input.title)) + numbers_of(study) + "\n" + limits_of(study.resolution) +
                     "\n" + cost_of(study, execution);
  const std::string gas = study.gas_mismatch(1.1);
  if (!gas.empty()) text += "\nNote: " + gas + ".\n";
  for (const std::string& warning : study.experiment.warnings) {
    if (warning != study.gas_mismatch(3.0)) text += "\nWarning: " + warning + ".\n";
  }
  return text;
}

void require_runnable(const Study& study, const Execution& execution) {
  try {
    detail::check(study.experiment.setup, execution);
  } catch (const InputError& error) {
    throw InputError(study.input.file + ": on the lattice, " + error.what() + "\n\n" + report_on(study, execution));
  }
}

}  // namespace axilb::run
