#include "case/observation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/integrals.hpp"
#include "analysis/stretches.hpp"
#include "analysis/tracker.hpp"
#include "axilb/history.hpp"
#include "axilb/measures.hpp"
#include "boundaries/sides.hpp"
#include "case/ringing.hpp"

namespace axilb::detail {
namespace {

// In cells, and in the lattice's density.
constexpr double outlet_zone = 6.0;    // The outlet speeds up a drop whose interface touches it.
constexpr double smallest_drop = 3.0;  // In format 1, a speck of a smaller radius is all interface.
constexpr double stretched_liquid = 0.85;
constexpr double torn_liquid = 0.6;

double time_of(const LatticeCase& lattice, const Solver& solver) {
  return static_cast<double>(solver.step()) * lattice.units().time;
}

std::vector<Drop> bodies_in_si(const LatticeCase& lattice, const Fields& fields) {
  const Units& units = lattice.units();
  std::vector<Drop> bodies;
  for (Drop body : find_drops(fields)) {
    if (lattice.input.format == 1 && sphere_radius(body.volume) < smallest_drop) continue;
    body.volume *= units.volume();
    body.velocity.z *= units.velocity();
    for (double* z : {&body.centre.z, &body.z_min, &body.z_max}) *z *= units.length;
    bodies.push_back(body);
  }
  return bodies;
}

void follow_drops(const LatticeCase& lattice, Solver& solver, Records& records) {
  const Setup& setup = solver.setup();
  const double cell = lattice.units().length;
  Tracker tracker;
  tracker.tolerance = 2.0 * cell;
  const unsigned lets_out = lattice.input.format == 1 ? nature::drains : nature::vents;
  if (has_nature(&setup.sides.z_min, lets_out)) tracker.back_outlet = outlet_zone * cell;
  if (has_nature(&setup.sides.z_max, lets_out)) tracker.outlet = (setup.grid.nz - outlet_zone) * cell;
  if (std::holds_alternative<Periodic>(setup.sides.z_max)) tracker.period = setup.grid.nz * cell;

  const double time = time_of(lattice, solver);
  const std::vector<Drop> bodies = bodies_in_si(lattice, solver.fields());
  Table& drops = records.tables.try_emplace("drops", drop_table()).first->second;
  tracker.update(drops, bodies, time, records.history.empty() ? 0.0 : time - records.history.last("time"));
  const auto is_fed_through = [&tracker](const Drop& body) { return body.fed && body.z_max >= tracker.outlet; };
  const bool born_at_outlet = (lattice.input.format == 1 || lattice.input.nozzle) && !drops.empty() &&
                              std::isnan(drops.last("birth_volume")) && drops.last("parent") == 0.0;
  if (born_at_outlet || std::any_of(bodies.begin(), bodies.end(), is_fed_through)) {
    records.warn("outlet", fmt::format("at {} the liquid reached the outlet before it pinched off, so that its drop "
                                       "cannot be measured: make domain.length longer",
                                       with_prefix(time, "s")));
  }
}

void append_stretches(Table& table, const std::vector<Stretch>& stretches, double cell, Row row) {
  const std::size_t first = row.size();
  row.insert(row.end(), {{"r", 0.0}, {"z_from", 0.0}, {"z_to", 0.0}});
  for (const Stretch& stretch : stretches) {
    row[first].second = stretch.r * cell;
    row[first + 1].second = stretch.z_from * cell;
    row[first + 2].second = stretch.z_to * cell;
    table.append(row);
  }
}

void add_frame(const LatticeCase& lattice, const std::vector<Stretch>& liquid, double time, Records& records) {
  Table& frames = records.tables.try_emplace("frames", Table({"time", "r", "z_from", "z_to"})).first->second;
  if (frames.empty() || frames.last("time") < time)
    append_stretches(frames, liquid, lattice.units().length, {{"time", time}});
}

bool is_frame(const LatticeCase& lattice, std::int64_t step) {
  const std::int64_t every = lattice.experiment.sample_every;
  const std::int64_t samples = lattice.experiment.last_step / every;
  return step / every % std::max<std::int64_t>(1, (samples + lattice.input.frames / 2) / lattice.input.frames) == 0;
}

Row reach_of(const std::vector<Stretch>& liquid, double cell) {
  double z_max = liquid.empty() ? unmeasured : 0.0;
  for (const Stretch& stretch : liquid) z_max = std::max(z_max, stretch.z_to);
  return {{"liquid_z_max", z_max * cell},
          {"liquid_r_max", liquid.empty() ? unmeasured : (liquid.back().r + 0.5) * cell}};
}

/// In kilograms: what is in the domain, and what has entered through the inlet and left through all other sides.
struct Balance {
  double inside = 0.0;
  double entered = 0.0;
  double left = 0.0;
};

Balance balance_of(const LatticeCase& lattice, Solver& solver) {
  const MassExchange exchange = solver.mass_exchange();
  const double unit = lattice.units().mass();
  return {mass(solver.fields()) * unit, exchange.inlet * unit, 0.0 - exchange.other * unit};
}

/// In format 1, the lowest density at the inlet tells how near the liquid is to tearing.
Row watch_inlet(const LatticeCase& lattice, Solver& solver, Records& records) {
  const double radius = std::get<Inlet>(solver.setup().sides.z_min).radius;
  double lowest = std::numeric_limits<double>::infinity();
  double least_liquid = 1.0;
  for (const Node& node : column_of(solver.fields(), 1)) {
    if (node.position.r >= radius - 2.0) continue;
    lowest = std::min(lowest, node.density);
    if (node.density > 0) least_liquid = std::min(least_liquid, node.liquid_fraction);
  }
  const double time = time_of(lattice, solver);
  const std::string when = fmt::format(" at {} (step {})", with_prefix(time, "s"), solver.step());
  Row columns = {{"asked_velocity", lattice.input.nozzle->waveform(time)},
                 {"inlet_density", lowest * lattice.units().density}};
  if (lattice.input.format >= 2) {
    if (least_liquid > 0.5 || solver.step() == 0) return columns;
    throw DivergenceError(
        fmt::format("the waveform has emptied the bore: gas reached the inlet{}. Draw back less, refill the bore "
                    "between the pulses, or make it longer",
                    when));
  }
  if (lowest < torn_liquid && solver.step() > 0) {
    throw DivergenceError(
        fmt::format("cavitation at the inlet{}: the suction has torn the model's liquid, or has drawn the meniscus "
                    "back to the inlet; {}",
                    when, lattice.cure_for_cavitation()));
  }
  if (lowest < stretched_liquid) {
    records.warn("cavitation",
                 fmt::format("the liquid at the inlet came near to cavitation{}, which spoils the pulse: {}", when,
                             lattice.cure_for_cavitation()));
  }
  return columns;
}

/// The first piece to leave the nozzle is not a ring that stays on the plate, nor a drop that was there at the start.
Summary first_ejection(const Nozzle& nozzle, const Table& drops) {
  for (std::size_t row = 0; row < drops.size(); ++row) {
    const double clearance = drops.at(row, "birth_position") - nozzle.bore.length();
    const bool is_clear = clearance > sphere_radius(drops.at(row, "volume"));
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

Row observe(const LatticeCase& lattice, Solver& solver, Records& records) {
  const Row inlet = lattice.input.nozzle ? watch_inlet(lattice, solver, records) : Row{};
  follow_drops(lattice, solver, records);
  const std::vector<Stretch> liquid = liquid_stretches(solver.fields());
  if (is_frame(lattice, solver.step())) add_frame(lattice, liquid, time_of(lattice, solver), records);

  const Balance balance = balance_of(lattice, solver);
  Row row = {{"drop_count", count_drops(records.tables.at("drops"))},
             {"mass", balance.inside},
             {"mass_entered", balance.entered},
             {"mass_left", balance.left}};
  extend(row, reach_of(liquid, lattice.units().length));
  extend(row, inlet);
  if (is_lone_drop(lattice.input)) extend(row, observe_ringing(lattice, solver.fields()));
  return row;
}

Summary summarise(const LatticeCase& lattice, Solver& solver, Records& records) {
  const Units& units = lattice.units();
  add_frame(lattice, liquid_stretches(solver.fields()), time_of(lattice, solver), records);
  Table& solids = records.tables["solids"] = Table({"r", "z_from", "z_to"});
  append_stretches(solids, solid_stretches(solver.fields()), units.length, {});

  const Table& drops = records.tables.at("drops");
  Summary summary = {{"drop_count", std::int64_t{count_drops(drops)}}};
  if (lattice.input.nozzle) extend(summary, first_ejection(*lattice.input.nozzle, drops));
  if (is_lone_drop(lattice.input)) extend(summary, summarise_ringing(lattice, records.history));
  const Balance balance = balance_of(lattice, solver);
  const double at_start = records.history.at(0, "mass");
  extend(summary, {{"mass_balance", (balance.inside + balance.left - balance.entered - at_start) / at_start},
                   {"cells_per_radius", lattice.resolution.cells_per_radius()},
                   {"cell_size", units.length},
                   {"time_step", units.time},
                   {"ohnesorge", lattice.ohnesorge()},
                   {"density_ratio", lattice.phases.liquid_density / lattice.phases.vapour_density},
                   {"surface_tension", lattice.input.surface_tension}});
  return summary;
}

}  // namespace axilb::detail
