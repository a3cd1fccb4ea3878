#include "features/nozzle/results/ejection.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "analysis/integrals.hpp"
#include "analysis/tracker.hpp"
#include "axilb/history.hpp"
#include "features/advice.hpp"
#include "features/nozzle/plug_flow.hpp"
#include "features/nozzle/results/credit.hpp"
#include "features/nozzle/results/pulses.hpp"
#include "features/nozzle/soft_bore.hpp"
#include "features/print_head/chamber.hpp"
#include "geometry/extent.hpp"
#include "models/two_fluid/time_step.hpp"

namespace axilb::detail {
namespace {

constexpr double most_flow_error = 0.05;

double fed_share_of(const LatticeCase& lattice, const Node& node) {
  return lattice.input.fed == Phase::gas ? 1 - node.liquid_fraction : node.liquid_fraction;
}

/// The length of a jet just after a drop has left it: the median over the later half of the drops.
double breakup_length(const Nozzle& nozzle, const Table& drops, const Table& history) {
  if (!history.has("meniscus")) return unmeasured;
  const std::vector<double>& times = history.column("time");
  std::vector<double> lengths;
  for (std::size_t row = 0; row < drops.size(); ++row) {
    if (!is_ejected(nozzle, drops, row)) continue;
    const std::size_t sample =
        std::lower_bound(times.begin(), times.end(), drops.at(row, "birth_time")) - times.begin();
    if (sample < history.size() && !std::isnan(history.at(sample, "meniscus")))
      lengths.push_back(history.at(sample, "meniscus"));
  }
  if (lengths.empty()) return unmeasured;
  const auto later = lengths.begin() + static_cast<std::ptrdiff_t>(lengths.size() / 2);
  std::sort(later, lengths.end());
  return later[(lengths.end() - later) / 2];
}

/// On the axis, the meniscus goes half as far again as the mean of its section.
std::string longer_bore(const LatticeCase& lattice) {
  const Bore& bore = nozzle_of(lattice.input).bore;
  const double radius = nozzle_of(lattice.input).inlet_radius;
  double missing = 1.5 * expected_draw(lattice.input) / (pi * radius * radius) + radius;
  for (const double slice : bore.radii())
    missing -= bore.length() / static_cast<double>(bore.radii().size()) * std::pow(slice / radius, 2);
  return with_prefix(std::max(missing, radius), "m");
}

/// The columns of a pressure or a voltage. It warns if a fixed time step has turned out too long for them.
Row observe_drive(const LatticeCase& lattice, const Fields& fields, double speed, Records& records) {
  const Nozzle& nozzle = nozzle_of(lattice.input);
  const Units& units = lattice.units();
  const double time = lattice.time_of(fields);
  const double pressure =
      nozzle.head ? fields.numbers.at(ChamberFlow::pressure_key) * units.pressure() : nozzle.waveform(time);
  const double excess = std::max(std::sqrt(std::abs(pressure) / units.pressure() / two_fluid::most_inlet_pressure),
                                 std::abs(speed) / units.velocity() / two_fluid::most_speed / 1.5);
  if (excess > 1.1 && !fields.setup.pace.follows()) {
    records.warn(
        "drive",
        fmt::format("by {}, the inlet had reached {} and the exit {}, which at this time step costs accuracy: {}",
                    with_prefix(time, "s"), with_prefix(pressure, "Pa"), with_unit(speed, "m/s"),
                    shorter_step(0.8 / excess, fields.setup.pace, units)));
  }
  Row row = {{"inlet_pressure", pressure}};
  if (nozzle.head) row = {{"voltage", nozzle.waveform(time)}, {"chamber_pressure", pressure}};
  return row;
}

/// The mean through the bore's exit, of both fluids.
double exit_velocity(const LatticeCase& lattice, const Fields& fields) {
  const Bore& bore = nozzle_of(lattice.input).bore;
  const Units& units = lattice.units();
  const double radius = bore.exit_radius() / units.length;
  const int column = std::max(0, static_cast<int>(std::round(bore.length() / units.length)) - 1);
  double flow = 0.0;
  for (const Node& node : column_of(fields, column)) {
    if (node.density == 0 || (bore.length() == 0 && node.position.r > radius)) break;
    flow += node.position.r * node.velocity.z;
  }
  return 2 * flow / (radius * radius) * units.velocity();
}

/// The root mean square of the exit's flow less the asked one, over that of the asked one. It warns if that is large.
double compare_flows(const LatticeCase& lattice, Records& records) {
  const std::vector<double>& asked = records.history.column("asked_velocity");
  const std::vector<double>& delivered = records.history.column("delivered_velocity");
  const double peak = nozzle_of(lattice.input).waveform.peak();
  double wrong = 0.0;
  double all = 0.0;
  for (std::size_t row = 0; row < asked.size(); ++row) {
    wrong += std::pow(delivered[row] - asked[row], 2);
    all += asked[row] * asked[row];
  }
  if (all <= peak * peak) return unmeasured;  // The flow has hardly begun.
  const double error = std::sqrt(wrong / all);
  if (error > most_flow_error && !feeds_gas(lattice.input)) {  // A real gas gives way too.
    records.warn("flow",
                 fmt::format("the flow at the exit was {:.0f}% off the one that inlet.waveform asks for, as the "
                             "model's liquid is soft: give the waveform gentler ramps, or {}",
                             100 * error, shorter_step(0.5, lattice.experiment.setup.pace, lattice.units())));
  }
  return error;
}

/// How far beyond the exit the nozzle's own liquid ends on the axis.
double meniscus_of(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies) {
  const auto fed = std::find_if(bodies.begin(), bodies.end(), [](const Drop& body) { return body.fed; });
  if (fed == bodies.end()) return unmeasured;
  const double cell = lattice.units().length;
  std::vector<Node> axis = row_of(fields, 0);
  axis.resize(std::min(axis.size(), static_cast<std::size_t>(std::lround(fed->z_max / cell)) + 1));
  const double end = fed_share_of(lattice, axis.back()) > 0.5 ? fed->z_max : surface_along(fields, axis).z * cell;
  return end - nozzle_of(lattice.input).bore.length();
}

}  // namespace

bool is_ejected(const Nozzle& nozzle, const Table& drops, std::size_t row) {
  const double clearance = drops.at(row, "birth_position") - nozzle.bore.length();
  const bool returns = drops.at(row, "birth_velocity") <= 0 || drops.at(row, "merged_into") == 0;
  return clearance > sphere_radius(drops.at(row, "volume")) && drops.at(row, "birth_time") > 0 &&
         drops.at(row, "parent") == 0 && !returns;
}

Row observe_nozzle(const LatticeCase& lattice, const Fields& fields, Records& records) {
  const Nozzle& nozzle = nozzle_of(lattice.input);
  const double radius = extent_of(in_units_of(lattice.units().length, Sphere{0.0, nozzle.inlet_radius})).r_max;
  const auto least_in = [&](int column) {
    std::pair<double, double> least{std::numeric_limits<double>::infinity(), 1.0};  // density, and share
    for (const Node& node : column_of(fields, column)) {
      if (node.position.r >= radius - 2.0 || node.density == 0) break;
      least = {std::min(least.first, node.density), std::min(least.second, fed_share_of(lattice, node))};
    }
    return least;
  };
  const auto [lowest, least_fed] = least_in(1);
  const double time = lattice.time_of(fields);
  if (least_fed <= 0.5 && time > 0) {
    throw DivergenceError(
        fmt::format("the waveform has emptied the bore: {} reached the inlet at {}. Make the bore about {} longer, "
                    "draw back less, or refill the bore between the pulses",
                    lattice.input.fed == Phase::gas ? "liquid" : "gas", with_prefix(time, "s"), longer_bore(lattice)));
  }
  const int room = static_cast<int>(std::min(radius, nozzle.bore.length() / lattice.units().length / 2) / 2);
  if (time > 0 && room > 1 && least_in(room).second <= 0.5) {
    records.warn("near inlet", fmt::format("at {} the meniscus came within {} of the inlet, whose given flow then "
                                           "shapes it: make the bore about {} longer",
                                           with_prefix(time, "s"), with_prefix(room * lattice.units().length, "m"),
                                           longer_bore(lattice)));
  }
  const double speed = exit_velocity(lattice, fields);
  Row row = nozzle.drive == drive::velocity ? Row{{"asked_velocity", nozzle.waveform(time)}}
                                            : observe_drive(lattice, fields, speed, records);
  row.insert(row.end(), {{"inlet_density", lowest * lattice.units().density}, {"delivered_velocity", speed}});
  return row;
}

Row observe_meniscus(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
                     Records& records) {
  const double meniscus = meniscus_of(lattice, fields, bodies);
  if (!reports_pulses(lattice.input)) return {{"meniscus", meniscus}};
  double held = 0.0;
  for (const Drop& body : bodies) held += body.fed ? body.volume : 0.0;
  follow_pulses(lattice, lattice.time_of(fields), held, meniscus, records);
  Row row{{"meniscus", meniscus}, {"nozzle_volume", held}};
  if (nozzle_of(lattice.input).waveform.count > 1)
    row.emplace_back("fired_volume", fired_volume(lattice, fields, records));
  return row;
}

Summary summarise_nozzle(const LatticeCase& lattice, Records& records) {
  const Nozzle& nozzle = nozzle_of(lattice.input);
  const Table& drops = records.tables.at("drops");
  std::size_t first = 0;
  while (first < drops.size() && !is_ejected(nozzle, drops, first)) ++first;
  const auto of_first = [&](const char* column) { return first < drops.size() ? drops.at(first, column) : unmeasured; };
  double satellites = first < drops.size() ? 0.0 : unmeasured;
  for (std::size_t row = first + 1; row < drops.size(); ++row) {
    if (drops.at(row, "parent") == of_first("id")) satellites += drops.at(row, "birth_volume");
  }
  Summary summary = {
      {"ejected_volume", of_first("birth_volume")},      {"ejected_velocity", of_first("birth_velocity")},
      {"pinch_off_time", of_first("birth_time")},        {"satellite_volume", satellites},
      {"waveform_duration", nozzle.waveform.duration()}, {"waveform_peak", nozzle.waveform.peak()}};
  if (nozzle.drive == drive::velocity) summary.emplace_back("flow_error", compare_flows(lattice, records));
  if (!nozzle.is_pulsed()) summary.emplace_back("breakup_length", breakup_length(nozzle, drops, records.history));
  return summary;
}

}  // namespace axilb::detail
