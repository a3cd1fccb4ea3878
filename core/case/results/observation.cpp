#include "case/results/observation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/stretches.hpp"
#include "analysis/tracker.hpp"
#include "axilb/history.hpp"
#include "axilb/measures.hpp"
#include "boundaries/sides.hpp"
#include "case/results/doubts.hpp"
#include "case/results/frames.hpp"
#include "case/results/rest.hpp"
#include "case/ringing/ringing.hpp"
#include "features/case_keys.hpp"

namespace axilb::detail {
namespace {

constexpr double outlet_zone = 6.0;  // In cells. The outlet speeds up a drop whose interface touches it.

/// Of the volume of a sphere with the case's radius. Less than that on a wall or at the outlet is no drop.
constexpr double speck_share = 0.05;

std::vector<Drop> bodies_in_si(const LatticeCase& lattice, const Fields& fields) {
  const Units& units = lattice.units();
  std::vector<Drop> bodies;
  for (Drop body : find_drops(fields)) {
    body.volume *= units.volume();
    body.pressure *= units.pressure();
    body.offset *= units.length;
    for (double* speed : {&body.velocity.z, &body.sideways_velocity}) *speed *= units.velocity();
    for (double* z : {&body.centre.z, &body.z_min, &body.z_max}) *z = (*z + fields.origin) * units.length;
    bodies.push_back(body);
  }
  return bodies;
}

void follow_drops(const LatticeCase& lattice, Solver& solver, const std::vector<Drop>& bodies, Records& records) {
  const Setup& setup = solver.setup();
  const double cell = lattice.units().length;
  const double origin = solver.fields().origin;
  Tracker tracker;
  tracker.tolerance = 2.0 * cell;
  tracker.speck = speck_share * 4 * pi / 3 * std::pow(lattice.resolution.radius, 3);
  if (has_nature(&setup.sides.z_min, nature::vents)) tracker.back_outlet = (origin + outlet_zone) * cell;
  if (has_nature(&setup.sides.z_max, nature::vents)) tracker.outlet = (origin + setup.grid.nz - outlet_zone) * cell;
  if (std::holds_alternative<Periodic>(setup.sides.z_max)) tracker.period = setup.grid.nz * cell;

  const double time = lattice.time_of(solver.fields());

  Table& drops = records.tables.try_emplace("drops", drop_table()).first->second;
  tracker.update(drops, bodies, time, records.history.empty() ? 0.0 : time - records.history.last("time"));
  const auto is_fed_through = [&tracker](const Drop& body) { return body.fed && body.z_max >= tracker.outlet; };
  const bool born_at_outlet = has_nature(setup.sides, nature::feeds) && !drops.empty() &&
                              std::isnan(drops.last("birth_volume")) && drops.last("parent") == 0.0;
  if (born_at_outlet || std::any_of(bodies.begin(), bodies.end(), is_fed_through)) {
    records.warn("outlet", fmt::format("at {} the liquid reached the outlet before it pinched off, so that its drop "
                                       "cannot be measured: make domain.length longer",
                                       lattice.input.shown(time, "s")));
  }
}

Row reach_of(const std::vector<Stretch>& liquid, double cell) {
  double z_max = liquid.empty() ? unmeasured : liquid.front().z_to;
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

/// The first pinch-off. Only a thread has the result if there was none.
Summary breakup_of(const LatticeCase& lattice, const Table& drops) {
  const std::vector<double>& births = drops.column("birth_time");
  const auto first = std::find_if(births.begin(), births.end(), [](double time) { return time > 0; });
  if (first != births.end()) return {{"breakup_time", *first}};
  const auto is_thread = [](const Liquid& body) {
    return std::holds_alternative<Cylinder>(body.shape) || std::holds_alternative<Capsule>(body.shape);
  };
  const std::vector<Liquid>& bodies = lattice.input.initial;
  return std::any_of(bodies.begin(), bodies.end(), is_thread) ? Summary{{"breakup_time", unmeasured}} : Summary{};
}

template <class List>
void extend(List& list, const List& more) {
  list.insert(list.end(), more.begin(), more.end());
}

}  // namespace

Row observe(const LatticeCase& lattice, Solver& solver, Records& records) {
  if (records.tables.count("solids") == 0) add_solids(lattice, solver.fields(), records);
  const std::vector<Drop> bodies = bodies_in_si(lattice, solver.fields());
  follow_drops(lattice, solver, bodies, records);
  const std::vector<Stretch> liquid = liquid_stretches(solver.fields());
  if (is_frame(lattice, solver.time())) add_frame(lattice, solver.fields(), records);

  const Balance balance = balance_of(lattice, solver);
  Row row = {{"drop_count", count_drops(records.tables.at("drops"))},
             {"mass", balance.inside},
             {"mass_entered", balance.entered},
             {"mass_left", balance.left}};
  extend(row, reach_of(liquid, lattice.units().length));
  if (is_lone_drop(lattice.input)) extend(row, observe_ringing(lattice, solver.fields()));
  for (const auto& feature : lattice.input.features)
    extend(row, feature->observe(lattice, solver.fields(), bodies, records));
  extend(row, {{"neck_radius", measure_neck(solver.fields()) * lattice.units().length},
               {"spread", measure_spread(solver.fields()) * lattice.units().length}});
  return with_energies(row, solver.fields(), lattice.units(), records.history);
}

Summary summarise(const LatticeCase& lattice, Solver& solver, Records& records) {
  const Units& units = lattice.units();
  add_frame(lattice, solver.fields(), records);
  add_solids(lattice, solver.fields(), records);

  const Table& drops = records.tables.at("drops");
  Summary summary = {{"drop_count", std::int64_t{count_drops(drops)}}};
  for (const auto& feature : lattice.input.features) extend(summary, feature->summarise(lattice, records));
  if (is_lone_drop(lattice.input)) extend(summary, summarise_ringing(lattice, records));
  if (!has_nature(lattice.input.sides, nature::feeds)) extend(summary, breakup_of(lattice, drops));
  if (lattice.input.until == Until::rest && !is_at_rest(lattice, records.history))
    records.warn("rest", "the liquid had not come to rest when the run ended: make time.end later");
  warn_of_unresolved(lattice, solver, records);
  double spread = unmeasured;
  if (records.history.has("spread")) {  // The checkpoint of a finished run may be older than the column.
    for (const double value : records.history.column("spread")) spread = std::fmax(spread, value);
  }
  summary.emplace_back("largest_spread", spread);

  extend(summary, {{"mass_balance", records.history.last("mass_drift")},
                   {"cells_per_radius", lattice.resolution.cells_per_radius()},
                   {"cell_size", units.length},
                   {"time_step", solver.shortest_time_step() * units.time},
                   {"ohnesorge", lattice.ohnesorge()},
                   {"density_ratio", lattice.phases.liquid_density / lattice.phases.vapour_density},
                   {"surface_tension", lattice.input.surface_tension}});
  return summary;
}

}  // namespace axilb::detail
