#include "run/monitor.hpp"

#include <cmath>

#include "analysis/measures.hpp"
#include "run/console.hpp"

namespace axilb::run {
namespace {

constexpr double smallest_radius = 6.0;

/// A census of the drops costs as much as a few steps.
constexpr double steps_between_censuses = 500;

constexpr const char* history_key = "history";
constexpr const char* small_drop_topic = "small drop";

/// A thread, a jet, and what is left of a drop that goes through an outlet have no radius to speak of.
bool is_whole(const Drop& drop, const Setup& setup) {
  const bool is_leaving =
      std::holds_alternative<Outlet>(setup.sides.z_max) && drop.z_max >= setup.grid.nz - smallest_radius;
  return !drop.endless && !drop.fed && !is_leaving;
}

}  // namespace

void Monitor::sample() {
  const Table& history = records_.history;
  const auto step = static_cast<double>(solver_.step());
  const detail::Vitals vitals = detail::vitals(solver_.fields());
  const detail::MassExchange exchange = detail::Simulation::of(solver_).mass_exchange();
  if (history.empty()) initial_mass_ = vitals.mass;

  check_speed(vitals.largest_speed);
  const auto period = [](double when) { return std::floor(when / steps_between_censuses); };
  if (history.empty() || period(step) > period(history.last("step"))) check_drops();

  Row row = {{"step", step},
             {"time", step * units_.time},
             {"mass_drift", (vitals.mass - initial_mass_ - exchange.inlet - exchange.other) / initial_mass_},
             {"largest_speed", vitals.largest_speed * units_.velocity()}};
  const Row own = app_.sample(solver_, records_);
  row.insert(row.end(), own.begin(), own.end());
  records_.history.append(row);
}

void Monitor::sample_last() {
  if (records_.history.last("step") != static_cast<double>(solver_.step())) sample();
  check_drops();
}

void Monitor::check_speed(double speed) {
  if (speed <= accurate_speed) return;
  records_.warn("speed", "the speed reached " + short_text(speed, 3) + " cells per step at step " +
                             std::to_string(solver_.step()) + ", and the model is accurate only up to " +
                             short_text(accurate_speed, 3) +
                             ". A brief peak does little harm; otherwise use more cells");
}

void Monitor::check_drops() {
  if (solver_.phases().surface_tension == 0.0 || records_.warnings.count(small_drop_topic) > 0) return;
  const Fields& fields = solver_.fields();
  for (const Drop& drop : find_drops(fields)) {
    const double radius = detail::equivalent_radius(fields, drop.volume);
    if (!is_whole(drop, solver_.setup()) || radius >= smallest_radius) continue;
    records_.warn(small_drop_topic, "a drop has a radius of " + short_text(radius, 3) + " cells at step " +
                                        std::to_string(solver_.step()) + ", and drops under " +
                                        short_text(smallest_radius, 3) +
                                        " cells evaporate. Use more cells if that drop matters");
  }
}

detail::RunState Monitor::state(double seconds) const {
  detail::RunState kept{records_.tables, records_.warnings, initial_mass_, seconds};
  kept.tables[history_key] = records_.history;
  return kept;
}

void Monitor::restore(detail::RunState state) {
  records_.history = std::move(state.tables.at(history_key));
  state.tables.erase(history_key);
  records_.tables = std::move(state.tables);
  records_.warnings = std::move(state.warnings);
  initial_mass_ = state.initial_mass;
}

}  // namespace axilb::run
