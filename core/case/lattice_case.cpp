#include "case/lattice_case.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "case/resolution.hpp"
#include "case/ringing/viscous_layers.hpp"
#include "case/two_fluids.hpp"
#include "features/case_keys.hpp"
#include "geometry/extent.hpp"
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
  const double interval = lattice.input.sample_interval.value_or(lattice.usual_sample_interval());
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
    setup.solids.emplace_back(solid).polygon = std::get<Polygon>(in_units_of(units.length, solid.polygon));
  }
  for (const Liquid& body : input.initial) {
    setup.liquid.emplace_back(in_units_of(units.length, body.shape), Vector{body.velocity.z / units.velocity(), 0.0})
        .phase = body.phase;
    setup.liquid.back().values = body.values;
  }
  choose_two_fluids(lattice, setup);
  for (const auto& feature : input.features) feature->add_to_setup(lattice, setup);
  return setup;
}

const std::map<std::string, std::string> result_units = {
    {"drop_radius", "m"},         {"pressure_jump", "Pa"},    {"pressure_jump_laplace", "Pa"}, {"frequency_hz", "Hz"},
    {"frequency_exact_hz", "Hz"}, {"decay_rate", "1/s"},      {"decay_rate_exact", "1/s"},     {"cell_size", "m"},
    {"time_step", "s"},           {"surface_tension", "N/m"}, {"largest_spread", "m"},         {"breakup_time", "s"}};

}  // namespace

LatticeCase put_on_lattice(CaseFile input) {
  LatticeCase lattice{std::move(input), {}, {}, {}};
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
  if (lattice.input.migration) lattice.warn({"case format", *lattice.input.migration});
  for (const Warning& warning : warnings_of(lattice.resolution)) lattice.warn(warning);
  if (!lattice.input.is_dimensionless()) experiment.result_units.insert(result_units.begin(), result_units.end());
  warn_of_viscous_layers(lattice);
  return lattice;
}

}  // namespace axilb::detail
