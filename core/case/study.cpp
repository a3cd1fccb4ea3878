#include "case/study.hpp"

#include <algorithm>
#include <cmath>

#include "case/extent.hpp"
#include "run/benchmark.hpp"
#include "solver/models.hpp"

namespace axilb::run {
namespace {

constexpr int resting_steps = 1000;  // The start's sound waves take this long to die away.

int cells_along(double length, const std::string& key, const Study& study) {
  const double cells = std::round(length / study.scales().length);
  if (cells >= 4.0 && cells <= 1e8) return static_cast<int>(cells);
  throw InputError(study.input.file + ": " + key + ": " + with_prefix(length, "m") + " makes " + rounded(cells) +
                   " cells of " + with_prefix(study.scales().length, "m") + ", a size set by '" +
                   study.resolution.set_by + "', but 4 to 1e8 are allowed; check the units, as a bare number is SI");
}

std::int64_t steps_in(double time, const Study& study) {
  const double steps = std::ceil(time / study.scales().time * (1.0 - 1e-12));
  if (steps < 1e15) return static_cast<std::int64_t>(steps);
  throw InputError(study.input.file + ": " + with_prefix(time, "s") + " makes " + rounded(steps) + " steps of " +
                   with_prefix(study.scales().time, "s") + "; check the units, as a bare number is SI");
}

/// At least 20 samples in a capillary time and 4 while the liquid moves one radius.
std::int64_t sample_interval(const Study& study) {
  const double transit = study.resolution.radius / study.resolution.speed;
  const double interval = study.input.sample_interval.value_or(std::min(study.capillary_time() / 20.0, transit / 4.0));
  return run::sample_interval(static_cast<double>(steps_in(interval, study)));
}

/// The liquid that fills the bore up to a flat meniscus. Without a bore, it is a hemisphere on the inlet.
Shape filling_of(const Nozzle& nozzle, double cell_size) {
  const Bore& bore = nozzle.bore;
  if (bore.length() == 0.0) return Sphere{0.0, nozzle.inlet_radius};
  const double slice = bore.length() / static_cast<double>(bore.radii().size());
  Polygon polygon{{{-cell_size, -cell_size}, {-cell_size, bore.entry_radius() + cell_size}}};
  for (std::size_t k = 0; k < bore.radii().size(); ++k) {
    const auto from = bore.radii().begin() + static_cast<std::ptrdiff_t>(k == 0 ? 0 : k - 1);
    const auto to = bore.radii().begin() + static_cast<std::ptrdiff_t>(std::min(k + 2, bore.radii().size()));
    polygon.points.push_back({(static_cast<double>(k) + 0.5) * slice, *std::max_element(from, to) + cell_size});
  }
  polygon.points.push_back({bore.length(), bore.exit_radius() + cell_size});
  polygon.points.push_back({bore.length(), -cell_size});
  return polygon;
}

void add_nozzle(const Nozzle& nozzle, const Study& study, Setup& setup) {
  const SiScales& scales = study.scales();
  const double transit = nozzle.bore.length() / scales.length / study.phases.sound_speed;
  const double gain = std::pow(nozzle.bore.exit_radius() / nozzle.inlet_radius, 2) / scales.velocity();
  auto& inlet = std::get<Inlet>(setup.sides.z_min);
  inlet.radius = extent_of(in_units_of(scales.length, Sphere{0.0, nozzle.inlet_radius})).r_max;
  inlet.exponent = nozzle.profile_exponent;
  inlet.mean_velocity = [taps = nozzle.bore.inlet_filter(), waveform = nozzle.waveform, transit, gain,
                         time_step = scales.time](double step) {
    double velocity = 0.0;
    for (const auto& [lead, weight] : taps) velocity += weight * waveform((step + lead * transit) * time_step);
    return gain * velocity;
  };
  setup.liquid.emplace_back(in_units_of(scales.length, filling_of(nozzle, scales.length)));

  // A drop that flies or falls would be elsewhere by time 0.
  const auto moves = [&study](const Liquid& body) { return body.velocity.z != 0.0 || study.input.gravity != 0.0; };
  if (std::none_of(study.input.initial.begin(), study.input.initial.end(), moves)) {
    setup.settling_steps = resting_steps + static_cast<int>(std::ceil(transit));
  }
}

Setup on_lattice(const Study& study, Setup setup) {
  const Case& input = study.input;
  const SiScales& scales = study.scales();
  setup.grid = {cells_along(input.length, "domain.length", study), cells_along(input.radius, "domain.radius", study)};
  setup.sides = input.sides;
  setup.viscosity = input.viscosity / input.density / scales.diffusivity();
  setup.gravity = input.gravity * scales.time / scales.velocity();
  for (const Solid& solid : input.solids) {
    setup.solids.push_back({std::get<Polygon>(in_units_of(scales.length, solid.polygon)), solid.contact_angle});
  }
  for (const Liquid& body : input.initial) {
    setup.liquid.emplace_back(in_units_of(scales.length, body.shape), Vector{body.velocity.z / scales.velocity(), 0.0});
  }
  if (input.nozzle) add_nozzle(*input.nozzle, study, setup);
  return setup;
}

std::vector<std::string> warnings_about(const Study& study) {
  std::vector<std::string> warnings = study.resolution.warnings();
  if (const std::string gas = study.gas_mismatch(3.0); !gas.empty()) warnings.push_back(gas);
  const auto& nozzle = study.input.nozzle;
  if (nozzle && nozzle->waveform.duration() > 1000.0 * study.input.end_time) {
    warnings.push_back("inlet.waveform lasts " + with_prefix(nozzle->waveform.duration(), "s") + " and the run only " +
                       with_prefix(study.input.end_time, "s") +
                       ": times without a unit are in seconds, and a CSV file names its own in the header, as in "
                       "'time (us)'");
  }
  return warnings;
}

std::string remedy_for_divergence(const Study& study) {
  const double cells = study.resolution.cells_per_radius();
  if (study.resolution.cells_for("cavitation") > cells) {
    return "The likely cause is cavitation in the bore: " + study.cure_for_cavitation();
  }
  return "Finer cells slow the flow on the lattice: set resolution.cells_per_radius to " +
         rounded(std::ceil(1.5 * cells)) + " or more";
}

}  // namespace

double Study::capillary_time() const {
  return std::sqrt(input.density * std::pow(resolution.radius, 3) / input.surface_tension);
}

double Study::ohnesorge() const {
  return input.viscosity / std::sqrt(input.density * input.surface_tension * resolution.radius);
}

double Study::gas_density() const { return phases.vapour_density * scales().density; }

double Study::gas_viscosity() const {
  return gas_density() * detail::viscosity_at(experiment.setup, phases.vapour_density) * scales().diffusivity();
}

std::string Study::gas_mismatch(double factor) const {
  std::vector<std::string> differences;
  const auto compare = [&](const char* name, std::optional<double> named, double model, const std::string& unit) {
    if (!named || std::max(*named / model, model / *named) <= factor) return;
    differences.push_back(std::string("its ") + name + " is " + rounded(model) + unit + ", not " + rounded(*named));
  };
  compare("density", input.gas_density, gas_density(), " kg/m³");
  compare("viscosity", input.gas_viscosity, gas_viscosity(), " Pa·s");
  if (differences.empty()) return "";
  return "the model's gas differs from the one that the case names, and cannot be set: " + joined(differences, "; ");
}

std::string Study::cure_for_cavitation() const {
  const double needed = resolution.cells_for("cavitation");
  const double cells = needed > resolution.cells_per_radius() ? needed : std::ceil(1.5 * resolution.cells_per_radius());
  return "set resolution.cells_per_radius to " + rounded(cells) + " or more, or let the waveform fall more gently";
}

Study make_study(Case input, Setup setup) {
  setup.fluid = Immiscible{};
  Study study{std::move(input), phases(setup), {}, {}};
  study.resolution = choose_resolution(study.input, study.phases);
  const SiScales& scales = study.scales();

  Experiment& experiment = study.experiment;
  experiment.setup = on_lattice(study, std::move(setup));
  experiment.title = study.input.title;
  const double ambient = pressure(experiment.setup.fluid, study.phases.vapour_density);
  experiment.table_units = experiment.field_units = {"SI", scales.length, scales.time, scales.density, ambient};
  experiment.last_step = steps_in(study.input.end_time, study);
  experiment.sample_every = sample_interval(study);
  if (const auto interval = study.input.snapshot_interval) experiment.snapshot_every = steps_in(*interval, study);
  experiment.settings = study.input.settings;
  experiment.warnings = warnings_about(study);
  experiment.remedy = remedy_for_divergence(study);
  return study;
}

}  // namespace axilb::run
