#include "case/observation.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/measures.hpp"
#include "case/ringing.hpp"
#include "case/spans.hpp"
#include "case/tracker.hpp"
#include "run/history.hpp"
#include "solver/simulation.hpp"

namespace axilb::run {
namespace {

// In cells, and in the lattice's density.
constexpr double outlet_zone = 6.0;    // The outlet speeds up a drop whose interface touches it.
constexpr double smallest_drop = 3.0;  // A speck of a smaller radius is all interface.
constexpr double stretched_liquid = 0.85;
constexpr double torn_liquid = 0.6;

double time_of(const Study& study, const Solver& solver) {
  return static_cast<double>(solver.step()) * study.scales().time;
}

std::vector<Drop> bodies_in_si(const SiScales& scales, const Fields& fields) {
  std::vector<Drop> bodies;
  for (Drop body : find_drops(fields)) {
    if (detail::sphere_radius(body.volume) < smallest_drop) continue;
    body.volume *= scales.volume();
    body.velocity.z *= scales.velocity();
    for (double* z : {&body.centre.z, &body.z_min, &body.z_max}) *z *= scales.length;
    bodies.push_back(body);
  }
  return bodies;
}

void follow_drops(const Study& study, Solver& solver, Records& records) {
  const Setup& setup = solver.setup();
  const double cell = study.scales().length;
  Tracker tracker;
  tracker.tolerance = 2.0 * cell;
  if (std::holds_alternative<Outlet>(setup.sides.z_max)) tracker.outlet = (setup.grid.nz - outlet_zone) * cell;
  if (std::holds_alternative<Periodic>(setup.sides.z_max)) tracker.period = setup.grid.nz * cell;

  const double time = time_of(study, solver);
  const std::vector<Drop> bodies = bodies_in_si(study.scales(), solver.fields());
  Table& drops = records.tables.try_emplace("drops", drop_table()).first->second;
  tracker.update(drops, bodies, time, records.history.empty() ? 0.0 : time - records.history.last("time"));
  const auto is_fed_through = [&tracker](const Drop& body) { return body.fed && body.z_max >= tracker.outlet; };
  const bool born_at_outlet = !drops.empty() && std::isnan(drops.last("birth_volume")) && drops.last("parent") == 0.0;
  if (born_at_outlet || std::any_of(bodies.begin(), bodies.end(), is_fed_through)) {
    records.warn("outlet", "at " + with_prefix(time, "s") +
                               " the liquid reached the outlet before it pinched off, so "
                               "that its drop cannot be measured: make domain.length longer");
  }
}

void append_spans(Table& table, const std::vector<Span>& spans, double cell, Row row) {
  const std::size_t first = row.size();
  row.insert(row.end(), {{"r", 0.0}, {"z_from", 0.0}, {"z_to", 0.0}});
  for (const Span& span : spans) {
    row[first].second = span.r * cell;
    row[first + 1].second = span.z_from * cell;
    row[first + 2].second = span.z_to * cell;
    table.append(row);
  }
}

void add_frame(const Study& study, const std::vector<Span>& liquid, double time, Records& records) {
  Table& frames = records.tables.try_emplace("frames", Table({"time", "r", "z_from", "z_to"})).first->second;
  if (frames.empty() || frames.last("time") < time)
    append_spans(frames, liquid, study.scales().length, {{"time", time}});
}

bool is_frame(const Study& study, std::int64_t step) {
  const std::int64_t every = study.experiment.sample_every;
  const std::int64_t samples = study.experiment.last_step / every;
  return step / every % std::max<std::int64_t>(1, (samples + study.input.frames / 2) / study.input.frames) == 0;
}

Row reach_of(const std::vector<Span>& liquid, double cell) {
  double z_max = liquid.empty() ? unmeasured : 0.0;
  for (const Span& span : liquid) z_max = std::max(z_max, span.z_to);
  return {{"liquid_z_max", z_max * cell},
          {"liquid_r_max", liquid.empty() ? unmeasured : (liquid.back().r + 0.5) * cell}};
}

/// In kilograms: what is in the domain, and what has entered through the inlet and left through all other sides.
struct Balance {
  double inside = 0.0;
  double entered = 0.0;
  double left = 0.0;
};

Balance balance_of(const Study& study, Solver& solver) {
  const detail::MassExchange exchange = detail::Simulation::of(solver).mass_exchange();
  const double unit = study.scales().mass();
  return {mass(solver.fields()) * unit, exchange.inlet * unit, 0.0 - exchange.other * unit};
}

/// The lowest density at the inlet tells how near the liquid is to tearing.
Row watch_inlet(const Study& study, Solver& solver, Records& records) {
  const double radius = std::get<Inlet>(solver.setup().sides.z_min).radius;
  double lowest = std::numeric_limits<double>::infinity();
  for (const detail::Node& node : detail::column_of(solver.fields(), 1)) {
    if (node.position.r < radius - 2.0) lowest = std::min(lowest, node.density);
  }
  const double time = time_of(study, solver);
  const std::string when = " at " + with_prefix(time, "s") + " (step " + std::to_string(solver.step()) + ")";
  if (lowest < torn_liquid && solver.step() > 0) {
    throw DivergenceError("cavitation at the inlet" + when +
                          ": the suction has torn the model's liquid, or has drawn "
                          "the meniscus back to the inlet; " +
                          study.cure_for_cavitation());
  }
  if (lowest < stretched_liquid) {
    records.warn("cavitation", "the liquid at the inlet came near to cavitation" + when +
                                   ", which spoils the pulse: " + study.cure_for_cavitation());
  }
  return {{"asked_velocity", study.input.nozzle->waveform(time)}, {"inlet_density", lowest * study.scales().density}};
}

/// The first piece to leave the nozzle is not a ring that stays on the plate, nor a drop that was there at the start.
Summary first_ejection(const Nozzle& nozzle, const Table& drops) {
  for (std::size_t row = 0; row < drops.size(); ++row) {
    const double clearance = drops.at(row, "birth_position") - nozzle.bore.length();
    const bool is_clear = clearance > detail::sphere_radius(drops.at(row, "volume"));
    if (!is_clear || drops.at(row, "birth_time") == 0.0 || drops.at(row, "parent") != 0.0) continue;
    double satellites = 0.0;
    for (std::size_t other = row + 1; other < drops.size(); ++other) {
      if (drops.at(other, "parent") == drops.at(row, "id")) satellites += drops.at(other, "birth_volume");
    }
    return {{"ejected_volume", drops.at(row, "birth_volume")},
            {"ejected_velocity", drops.at(row, "birth_velocity")},
            {"pinch_off_time", drops.at(row, "birth_time")},
            {"satellite_volume", satellites}};
  }
  return {{"ejected_volume", unmeasured},
          {"ejected_velocity", unmeasured},
          {"pinch_off_time", unmeasured},
          {"satellite_volume", unmeasured}};
}

template <class List>
void extend(List& list, const List& more) {
  list.insert(list.end(), more.begin(), more.end());
}

}  // namespace

Row observe(const Study& study, Solver& solver, Records& records) {
  const Row inlet = study.input.nozzle ? watch_inlet(study, solver, records) : Row{};
  follow_drops(study, solver, records);
  const std::vector<Span> liquid = liquid_spans(solver.fields());
  if (is_frame(study, solver.step())) add_frame(study, liquid, time_of(study, solver), records);

  const Balance balance = balance_of(study, solver);
  Row row = {{"drop_count", count_drops(records.tables.at("drops"))},
             {"mass", balance.inside},
             {"mass_entered", balance.entered},
             {"mass_left", balance.left}};
  extend(row, reach_of(liquid, study.scales().length));
  extend(row, inlet);
  if (is_lone_drop(study.input)) extend(row, observe_ringing(study, solver.fields()));
  return row;
}

Summary summarise(const Study& study, Solver& solver, Records& records) {
  const SiScales& scales = study.scales();
  add_frame(study, liquid_spans(solver.fields()), time_of(study, solver), records);
  Table& solids = records.tables["solids"] = Table({"r", "z_from", "z_to"});
  append_spans(solids, solid_spans(solver.fields()), scales.length, {});

  const Table& drops = records.tables.at("drops");
  Summary summary = {{"drop_count", std::int64_t{count_drops(drops)}}};
  if (study.input.nozzle) extend(summary, first_ejection(*study.input.nozzle, drops));
  if (is_lone_drop(study.input)) extend(summary, summarise_ringing(study, records.history));
  const Balance balance = balance_of(study, solver);
  const double at_start = records.history.at(0, "mass");
  extend(summary, {{"mass_balance", (balance.inside + balance.left - balance.entered - at_start) / at_start},
                   {"cells_per_radius", study.resolution.cells_per_radius()},
                   {"cell_size", scales.length},
                   {"time_step", scales.time},
                   {"ohnesorge", study.ohnesorge()},
                   {"density_ratio", study.phases.liquid_density / study.phases.vapour_density},
                   {"surface_tension", study.input.surface_tension}});
  return summary;
}

}  // namespace axilb::run
