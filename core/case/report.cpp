#include "case/report.hpp"

#include <fmt/core.h>

#include <cmath>

#include "case/nozzle/plug_flow.hpp"
#include "parallel/backend.hpp"
#include "solver/stepper.hpp"
#include "support/math.hpp"

namespace axilb::detail {
namespace {

std::string line(std::string label, const std::string& text) {
  label.resize(std::max<std::size_t>(label.size() + 1, 20), ' ');
  return fmt::format("{}{}\n", label, text);
}

std::string numbers_of(const LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  const double radius = lattice.resolution.radius;
  const double speed = lattice.resolution.speed;
  const bool is_guess = input.nozzle && input.nozzle->drive != drive::velocity;
  const double bond = input.density * std::abs(input.gravity) * radius * radius / input.surface_tension;
  if (input.is_dimensionless()) {
    const FluidPair fluids = lattice.fluid_pair();
    return line("Units", "capillary: lengths in R, and times in √(ρR³/γ)") + line("Oh", rounded(input.viscosity)) +
           line("We", rounded(speed * speed)) + line("Bo", rounded(std::abs(input.gravity))) +
           line("Outer fluid",
                fmt::format("{} of the density, and {} of the viscosity", rounded(fluids.outer_over_inner_density),
                            rounded(fluids.outer_over_inner_viscosity)));
  }
  return line("Radius R", with_prefix(radius, "m") + (input.nozzle ? ", of the nozzle" : ", of the largest drop")) +
         line("Speed U", rounded(speed) + (input.nozzle ? " m/s, the largest mean at the nozzle's exit" : " m/s") +
                             (is_guess ? ", estimated" : "")) +
         line("Re", rounded(input.density * speed * radius / input.viscosity) + " = ρUR/μ") +
         line("We", rounded(input.density * speed * speed * radius / input.surface_tension) + " = ρU²R/γ") +
         line("Oh", rounded(lattice.ohnesorge()) + " = μ/√(ργR)") + line("Bo", rounded(bond) + " = ρgR²/γ") +
         line("Capillary time", with_prefix(lattice.capillary_time(), "s")) +
         line("Gas in the model",
              fmt::format("{} kg/m³, {} Pa·s", rounded(lattice.gas_density()), rounded(lattice.gas_viscosity())));
}

std::string volume_of(const Nozzle& nozzle) {
  const Waveform& waveform = nozzle.waveform;
  const double area = pi * std::pow(nozzle.bore.exit_radius(), 2);
  const Waveform::Stroke stroke = waveform.stroke();
  const double last = waveform(waveform.duration() * (1 + 1e-12));
  const bool flows_on = std::abs(last) > 1e-9 * waveform.peak();
  return line("Pulse volume", fmt::format("{} out, {} net{}", with_unit(area * stroke.forwards, "m³"),
                                          with_unit(area * stroke.net, "m³"),
                                          flows_on ? ", and then " + with_unit(area * last, "m³") + "/s" : ""));
}

std::string head_of(const CaseFile& input) {
  const Chamber& chamber = input.nozzle->head->chamber;
  return line("Print head", fmt::format("the chamber's pressure stays within about {}",
                                        with_prefix(expected_pressure(input), "Pa"))) +
         line("  compliance", fmt::format("{:.4g} m³/Pa", chamber.compliance)) +
         line("  inertance", fmt::format("{:.4g} kg/m⁴", chamber.inertance)) +
         line("  resistance", fmt::format("{:.4g} Pa·s/m³", chamber.resistance));
}

std::string nozzle_of(const CaseFile& input) {
  const Nozzle& nozzle = *input.nozzle;
  const Waveform& waveform = nozzle.waveform;
  return line("Exit", fmt::format("at z = {}, with a radius of {}", with_prefix(nozzle.bore.length(), "m"),
                                  with_prefix(nozzle.bore.exit_radius(), "m"))) +
         line("Waveform", nozzle.source) +
         line("  duration", with_prefix(waveform.duration(), "s") +
                                (waveform.count > 1 ? fmt::format(", played {} times", waveform.count) : "")) +
         line("  peak", with_unit(waveform.peak(), nozzle.drive.kind.unit)) +
         (nozzle.head                       ? head_of(input)
          : nozzle.drive == drive::velocity ? volume_of(nozzle)
                                            : "") +
         "\n";
}

std::string limits_of(const LatticeCase& lattice) {
  const Resolution& resolution = lattice.resolution;
  std::string text = line("Resolution", fmt::format("{} cells per radius, set by {}",
                                                    rounded(resolution.cells_per_radius()), resolution.set_by));
  for (const Limit& limit : resolution.limits) {
    text += line("  " + limit.name, fmt::format("at least {}, so that {}{}", rounded(limit.cells), limit.aim,
                                                limit.allows(resolution.cells_per_radius()) ? "" : ": NOT MET"));
  }
  return text;
}

std::string time_step_of(const LatticeCase& lattice) {
  const std::string cause =
      lattice.input.time_step ? "resolution.time_step" : "the " + lattice.step_limits.front().name;
  std::string text =
      line("Time step", fmt::format("{}, set by {}", lattice.input.shown(lattice.units().time, "s"), cause));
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
  return plain / (lattice.input.polymer.viscosity > 0 ? 10 : 5);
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
  return line("Cell size", lattice.input.shown(lattice.units().length, "m")) + time_step_of(lattice) +
         line("Grid", fmt::format("{} × {} cells, {} steps", setup.grid.nz, setup.grid.nr, steps)) +
         line("Memory", with_prefix(bytes_needed(setup, execution), "B")) +
         line("Run time", fmt::format("about {}, at an assumed {} million node updates a second",
                                      duration(node_updates(lattice.experiment) / speed), rounded(speed / 1e6)));
}

}  // namespace

double seconds_on_one_core(const LatticeCase& lattice) {
  return node_updates(lattice.experiment) / assumed_speed(lattice, default_precision(lattice.experiment.setup.fluid));
}

std::string report_on(const LatticeCase& lattice, const Execution& execution) {
  std::string text = fmt::format("{}{}\n{}{}\n{}", line("Case", cited(lattice.input.title)), numbers_of(lattice),
                                 lattice.input.nozzle ? nozzle_of(lattice.input) : "", limits_of(lattice),
                                 cost_of(lattice, execution));
  for (const std::string& warning : lattice.experiment.warnings) text += fmt::format("\nWarning: {}.\n", warning);
  return text;
}

}  // namespace axilb::detail
