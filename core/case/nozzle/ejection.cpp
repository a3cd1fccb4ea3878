#include "case/nozzle/ejection.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "analysis/integrals.hpp"
#include "analysis/tracker.hpp"
#include "axilb/history.hpp"
#include "case/format_1.hpp"

namespace axilb::detail {
namespace {

/// It is not a ring that stays on the plate, a drop that was there at the start, or one that goes back into the nozzle.
bool is_ejected(const Nozzle& nozzle, const Table& drops, std::size_t row) {
  const double clearance = drops.at(row, "birth_position") - nozzle.bore.length();
  const bool returns = drops.at(row, "birth_velocity") <= 0 || drops.at(row, "merged_into") == 0;
  return clearance > sphere_radius(drops.at(row, "volume")) && drops.at(row, "birth_time") > 0 &&
         drops.at(row, "parent") == 0 && !returns;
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

}  // namespace

ExitFlow exit_flow(const LatticeCase& lattice, const Fields& fields) {
  const Bore& bore = lattice.input.nozzle->bore;
  const Units& units = lattice.units();
  const double radius = bore.exit_radius() / units.length;
  const int column = std::max(0, static_cast<int>(std::round(bore.length() / units.length)) - 1);
  double flow = 0.0;
  double wetted = 0.0;
  double area = 0.0;
  for (const Node& node : column_of(fields, column)) {
    if (node.density == 0 || (bore.length() == 0 && node.position.r > radius)) break;
    flow += node.position.r * node.velocity.z;
    wetted += node.position.r * node.liquid_fraction;
    area += node.position.r;
  }
  return {2 * flow / (radius * radius) * units.velocity(), wetted / area};
}

Row observe_nozzle(const LatticeCase& lattice, const Fields& fields, Records& records) {
  const double radius = std::get<Inlet>(lattice.experiment.setup.sides.z_min).radius;
  double lowest = std::numeric_limits<double>::infinity();
  double least_liquid = 1.0;
  for (const Node& node : column_of(fields, 1)) {
    if (node.position.r >= radius - 2.0) continue;
    lowest = std::min(lowest, node.density);
    if (node.density > 0) least_liquid = std::min(least_liquid, node.liquid_fraction);
  }
  const double time = lattice.time_of(fields);
  if (lattice.input.format == 1) {
    watch_cavitation(lattice, lowest, time, records);
  } else if (least_liquid <= 0.5 && time > 0) {
    throw DivergenceError(
        fmt::format("the waveform has emptied the bore: gas reached the inlet at {}. Draw back less, refill the bore "
                    "between the pulses, or make it longer",
                    with_prefix(time, "s")));
  }
  return {{"asked_velocity", lattice.input.nozzle->waveform(time)},
          {"inlet_density", lowest * lattice.units().density},
          {"delivered_velocity", exit_flow(lattice, fields).velocity}};
}

double meniscus_of(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies) {
  const auto fed = std::find_if(bodies.begin(), bodies.end(), [](const Drop& body) { return body.fed; });
  if (fed == bodies.end()) return unmeasured;
  const double cell = lattice.units().length;
  std::vector<Node> axis = row_of(fields, 0);
  axis.resize(std::min(axis.size(), static_cast<std::size_t>(std::lround(fed->z_max / cell)) + 1));
  const double end = axis.back().liquid_fraction > 0.5 ? fed->z_max : surface_along(fields, axis).z * cell;
  return end - lattice.input.nozzle->bore.length();
}

Summary summarise_nozzle(const Nozzle& nozzle, const Records& records) {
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
      {"waveform_duration", nozzle.waveform.duration()}, {"waveform_peak", nozzle.waveform.largest_speed()}};
  if (!nozzle.waveform.is_pulsed())
    summary.emplace_back("breakup_length", breakup_length(nozzle, drops, records.history));
  return summary;
}

}  // namespace axilb::detail
