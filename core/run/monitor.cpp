#include "run/monitor.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/census.hpp"
#include "analysis/integrals.hpp"
#include "boundaries/sides.hpp"
#include "features/all.hpp"
#include "models/fluids.hpp"
#include "parallel/profiling.hpp"
#include "run/real_fluid_watch.hpp"
#include "run/two_fluid_watch.hpp"
#include "solver/blow_up_error.hpp"
#include "solver/check.hpp"
#include "support/quantity.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

/// In cells per step. Beyond it, the compressibility of the liquid shows.
constexpr double accurate_speed = 0.2;

constexpr double smallest_radius = 6.0;

/// A census of the drops costs as much as a few steps.
constexpr double steps_between_censuses = 500;

constexpr const char* history_key = "history";
constexpr const char* small_drop_topic = "small drop";

/// A thread, a jet, and what is left of a drop that goes through an outlet have no radius to speak of.
bool is_whole(const Drop& drop, const Setup& setup) {
  const bool is_leaving =
      has_nature(&setup.sides.z_max, nature::drains) && drop.z_max >= setup.grid.nz - smallest_radius;
  return !drop.endless && !drop.fed && !is_leaving;
}

}  // namespace

Monitor::Monitor(const Experiment& experiment, Solver& solver)
    : experiment_(experiment),
      solver_(solver),
      features_(features_of(experiment.setup)),
      first_warnings_(warnings_before(experiment)) {
  for (const Warning& warning : first_warnings_) records_.warn(warning);
}

void Monitor::sample() {
  const ProfiledRegion region("axilb::sample");
  const Table& history = records_.history;
  const auto step = static_cast<double>(solver_.step());
  const Units& units = experiment_.table_units;
  const Totals totals = totals_of(on_device(solver_.fields()));
  const MassExchange exchange = solver_.mass_exchange();
  if (history.empty()) initial_mass_ = totals.mass;
  if (history.empty() && is_real_fluid(solver_.setup().fluid)) check_real_drops(solver_.fields(), records_);

  const bool has_two_fluids = is_two_fluid(solver_.setup().fluid);

  const auto period = [](double when) { return std::floor(when / steps_between_censuses); };
  if (history.empty() || period(step) > period(history.last("step"))) check_drops();

  Row row = {{"step", step},
             {"time", solver_.time() * units.time},
             {"mass_drift", (totals.mass - initial_mass_ - exchange.inlet - exchange.other) / initial_mass_},
             {"largest_speed", totals.largest_speed * units.velocity()}};
  if (solver_.setup().pace.follows()) row.emplace_back("time_step", solver_.time_step() * units.time);
  const Row own = experiment_.sample ? experiment_.sample(solver_, records_) : Row();
  row.insert(row.end(), own.begin(), own.end());
  Report report{units_of_messages(experiment_), {}, {}, units};
  for (const AnyFeature& feature : features_) feature->sample(solver_.fields(), report);
  row.insert(row.end(), report.columns.begin(), report.columns.end());
  for (const Warning& warning : report.warnings) records_.warn(warning);
  records_.history.append(row);
  if (has_two_fluids) {
    watch_two_fluids(solver_.fields(), experiment_, records_);
  } else {
    check_speed();
  }
}

void Monitor::sample_last() {
  if (records_.history.last("step") != static_cast<double>(solver_.step())) sample();
  check_drops();
}

std::optional<std::size_t> start_of_long_excess(const Table& history, const Units& units, double speed) {
  constexpr double brief = 250;  // The peak at a pinch-off, an impact or a burst lasts fewer steps, and does no harm.
  std::size_t first = history.size();
  const auto speed_in = [&](std::size_t row) {
    const double step = history.has("time_step") ? history.at(row, "time_step") : units.time;
    return history.at(row, "largest_speed") * step / units.length;
  };
  while (first > 0 && speed_in(first - 1) >= speed) --first;
  if (first == history.size() || history.last("step") - history.at(first, "step") < brief) return std::nullopt;
  return first;
}

std::string moment_of(const Table& history, std::size_t row, const Units& units) {
  return moment_of(history.at(row, "step"), history.at(row, "time"), units);
}

std::vector<Warning> warnings_before(const Experiment& experiment) {
  std::vector<Warning> warnings = experiment.warnings;
  for (const Warning& warning : needs_of(experiment.setup).warnings) warnings.push_back(warning);
  return warnings;
}

Units units_of_messages(const Experiment& experiment) {
  const bool is_case = experiment.table_units.system == "SI" || experiment.field_units.system == "capillary";
  return is_case ? experiment.table_units : Units{};
}

Execution checked_execution(const Experiment& experiment, const std::optional<Execution>& asked) {
  require(experiment.sample_every >= 1, "sample_every is {}, but must be 1 or more", experiment.sample_every);
  const Execution execution = resolved(asked.value_or(Execution{}), experiment.setup.fluid);
  check(experiment.setup, execution, units_of_messages(experiment));
  return execution;
}

std::string explained(const DivergenceError& error, const Experiment& experiment) {
  std::string message = error.what();
  const Units units = units_of_messages(experiment);
  if (const auto* blow_up = dynamic_cast<const BlowUpError*>(&error); blow_up != nullptr && units.system != "lattice") {
    const auto [step, place, time] = blow_up->where;
    message = fmt::format(
        "the solution diverged {}, near z = {}, r = {}",
        step <= 0 ? "before time 0" : "by " + moment_of(static_cast<double>(step), time * units.time, units),
        spoken(place.z * units.length, "m", units.system), spoken(place.r * units.length, "m", units.system));
    if (is_two_fluid(experiment.setup.fluid)) message += "; " + shorter_step(0.5, experiment.setup.pace, units);
  }
  return message;
}

void Monitor::check_speed() {
  const Units& units = experiment_.table_units;
  if (records_.warnings.count("speed") > 0) return;
  const auto since = start_of_long_excess(records_.history, units, accurate_speed);
  if (!since) return;
  records_.warn(
      "speed",
      fmt::format(
          "from {} on, the speed stayed above {} cells per step, up to which the model is accurate. Use more cells",
          moment_of(records_.history, *since, units_of_messages(experiment_)), accurate_speed));
}

void Monitor::check_drops() {
  const bool evaporates = solver_.phases().surface_tension > 0 && !is_two_fluid(solver_.setup().fluid);
  if (!evaporates || records_.warnings.count(small_drop_topic) > 0) return;
  for (const Drop& drop : census(marker_on_host(solver_.fields()), false)) {
    const double radius = equivalent_radius(solver_.setup(), drop.volume);
    if (!is_whole(drop, solver_.setup()) || radius >= smallest_radius) continue;
    records_.warn(small_drop_topic,
                  fmt::format("a drop has a radius of {:.3g} cells at {}, and drops under {:.3g} cells evaporate. Use "
                              "more cells if that drop matters",
                              radius, moment_of(solver_.fields(), units_of_messages(experiment_)), smallest_radius));
  }
}

RunState Monitor::state(double seconds) const {
  RunState kept{records_.tables, records_.warnings, initial_mass_, seconds};
  kept.tables[history_key] = records_.history;
  for (const Warning& warning : first_warnings_) kept.warnings.erase(warning.topic);
  return kept;
}

void Monitor::restore(RunState state) {
  records_.history = std::move(state.tables.at(history_key));
  state.tables.erase(history_key);
  records_.tables = std::move(state.tables);
  records_.warnings.merge(state.warnings);
  initial_mass_ = state.initial_mass;
}

}  // namespace axilb::detail
