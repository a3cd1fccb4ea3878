#include "case/lattice_case.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/device_fields.hpp"
#include "case/nozzle/inflow.hpp"
#include "case/nozzle/pulses.hpp"
#include "case/ringing.hpp"
#include "case/two_fluids.hpp"
#include "geometry/extent.hpp"
#include "models/fluids.hpp"
#include "support/numbers.hpp"

namespace axilb::detail {
namespace {

const char* hint_at_units(const LatticeCase& lattice) {
  return lattice.input.is_dimensionless() ? "" : "; check the units, as a bare number is SI";
}

int cells_along(double length, const std::string& key, const LatticeCase& lattice) {
  const double cells = std::round(length / lattice.units().length);
  if (cells >= 4.0 && cells <= 1e8) return static_cast<int>(cells);
  throw InputError(fmt::format("{}: {}: {} makes {} cells of {}, a size set by '{}', but 4 to 1e8 are allowed{}",
                               lattice.input.file, key, lattice.input.shown(length, "m"), rounded(cells),
                               lattice.input.shown(lattice.units().length, "m"), lattice.resolution.set_by,
                               hint_at_units(lattice)));
}

std::int64_t steps_in(double time, const LatticeCase& lattice) {
  const double steps = std::ceil(time / lattice.units().time * (1.0 - 1e-12));
  if (steps < 1e15) return static_cast<std::int64_t>(steps);
  const bool is_chosen = !lattice.step_limits.empty() && !lattice.input.time_step;
  throw InputError(
      fmt::format("{}: {} makes {} steps of {}{}{}", lattice.input.file, lattice.input.shown(time, "s"), rounded(steps),
                  lattice.input.shown(lattice.units().time, "s"),
                  is_chosen ? fmt::format(", a length set by the {}", lattice.step_limits.front().name) : "",
                  hint_at_units(lattice)));
}

std::int64_t sample_interval(const LatticeCase& lattice) {
  const double interval = lattice.input.sample_interval.value_or(lattice.beat());
  const std::int64_t steps = steps_in(interval, lattice);
  const bool fits = static_cast<double>(steps) * lattice.units().time < interval * (1 + 1e-9);
  return fits ? steps : std::max<std::int64_t>(1, steps - 1);
}

Setup on_lattice(LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  const Units& units = lattice.units();
  Setup setup;
  setup.grid = {cells_along(input.length, "domain.length", lattice),
                cells_along(input.radius, "domain.radius", lattice)};
  setup.sides = input.sides;
  for (const Solid& solid : input.solids) {
    setup.solids.push_back(
        {std::get<Polygon>(in_units_of(units.length, solid.polygon)), solid.contact_angle, solid.hysteresis});
  }
  for (const Liquid& body : input.initial) {
    setup.liquid.emplace_back(in_units_of(units.length, body.shape), Vector{body.velocity.z / units.velocity(), 0.0})
        .phase = body.phase;
  }
  choose_two_fluids(lattice, setup);
  if (input.nozzle) add_nozzle(lattice, setup);
  return setup;
}

std::vector<std::string> warnings_about(const LatticeCase& lattice) {
  std::vector<std::string> warnings = lattice.experiment.warnings;
  if (lattice.input.migration) warnings.insert(warnings.begin(), *lattice.input.migration);
  for (const std::string& warning : lattice.resolution.warnings()) warnings.push_back(warning);
  const auto& nozzle = lattice.input.nozzle;
  if (nozzle && nozzle->waveform.duration() > 1000.0 * lattice.input.end_time) {
    warnings.push_back(fmt::format(
        "{} lasts {} and the run only {}: times without a unit are in seconds, and a CSV file "
        "names its own in the header, as in 'time (us)'",
        nozzle->key(), with_prefix(nozzle->waveform.duration(), "s"), with_prefix(lattice.input.end_time, "s")));
  }
  if (reports_pulses(lattice.input) &&
      (nozzle->waveform.count - 1) * nozzle->waveform.period > lattice.input.end_time * (1 - 1e-9)) {
    warnings.push_back(fmt::format("the run ends before the last of its {} pulses: set time.end to {} or more",
                                   nozzle->waveform.count,
                                   with_prefix(nozzle->waveform.count * nozzle->waveform.period, "s")));
  }
  return warnings;
}

const std::map<std::string, std::string> result_units = {{"ejected_volume", "m³"},   {"ejected_velocity", "m/s"},
                                                         {"pinch_off_time", "s"},    {"satellite_volume", "m³"},
                                                         {"waveform_duration", "s"}, {"drop_radius", "m"},
                                                         {"pressure_jump", "Pa"},    {"pressure_jump_laplace", "Pa"},
                                                         {"frequency_hz", "Hz"},     {"frequency_exact_hz", "Hz"},
                                                         {"decay_rate", "1/s"},      {"decay_rate_exact", "1/s"},
                                                         {"cell_size", "m"},         {"time_step", "s"},
                                                         {"surface_tension", "N/m"}, {"largest_spread", "m"},
                                                         {"breakup_length", "m"},    {"standoff_velocity", "m/s"},
                                                         {"standoff_volume", "m³"},  {"refill_time", "s"}};

}  // namespace

double LatticeCase::capillary_time() const {
  return std::sqrt(input.density * std::pow(resolution.radius, 3) / input.surface_tension);
}

double LatticeCase::beat() const {
  return round_down(std::min(capillary_time() / 20.0, resolution.radius / resolution.speed / 4.0));
}

double LatticeCase::ohnesorge() const {
  return input.viscosity / std::sqrt(input.density * input.surface_tension * resolution.radius);
}

FluidPair LatticeCase::fluid_pair() const {
  const double density_ratio = input.gas_density / input.density;
  const double viscosity_ratio = input.gas_viscosity / input.viscosity;
  if (input.fill == Phase::gas) return {ohnesorge(), density_ratio, viscosity_ratio};
  return {ohnesorge() * viscosity_ratio / std::sqrt(density_ratio), 1 / density_ratio, 1 / viscosity_ratio};
}

double LatticeCase::inner_capillary_time() const {
  return capillary_time() * (input.fill == Phase::gas ? 1.0 : std::sqrt(input.gas_density / input.density));
}

double LatticeCase::gas_density() const { return phases.vapour_density * units().density; }

double LatticeCase::gas_viscosity() const {
  return gas_density() * gas_viscosity_of(experiment.setup) * units().diffusivity();
}

double LatticeCase::time_of(const Fields& fields) const {
  return static_cast<double>(on_device(fields).step) * units().time;
}

LatticeCase put_on_lattice(CaseFile input) {
  LatticeCase lattice{std::move(input), {}, {}, {}};
  fit_chamber(lattice.input);
  lattice.resolution = choose_resolution(lattice.input);

  Experiment& experiment = lattice.experiment;
  experiment.setup = on_lattice(lattice);
  experiment.name = "simulate";
  experiment.title = lattice.input.title;
  experiment.table_units = lattice.units();
  experiment.field_units = experiment.table_units;
  experiment.last_step = steps_in(lattice.input.end_time, lattice);
  experiment.sample_every = sample_interval(lattice);
  if (const auto interval = lattice.input.snapshot_interval) experiment.snapshot_every = steps_in(*interval, lattice);
  experiment.settings = lattice.input.settings;
  experiment.defaults = lattice.input.defaults;
  if (!lattice.input.cell_size) {
    const std::string key = "resolution.cells_per_radius";
    experiment.settings.emplace(key, experiment.defaults[key] = exact_text(lattice.resolution.automatic_cells));
  }
  experiment.warnings = warnings_about(lattice);
  if (!lattice.input.is_dimensionless()) experiment.result_units = result_units;
  if (const auto& nozzle = lattice.input.nozzle) experiment.result_units["waveform_peak"] = nozzle->drive.kind.unit;
  if (reports_pulses(lattice.input)) check_pulses(lattice);
  if (is_lone_drop(lattice.input)) check_ringing(lattice);
  return lattice;
}

}  // namespace axilb::detail
