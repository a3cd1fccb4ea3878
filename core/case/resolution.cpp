#include "case/resolution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "case/nozzle/plug_flow.hpp"
#include "geometry/extent.hpp"
#include "run/monitor.hpp"

namespace axilb::detail {
namespace {

// The range of the immiscible fluid, in lattice units: see docs/fluids.md.
constexpr double least_viscosity = 0.001;
constexpr double most_viscosity = 1.2;
constexpr double suction_over_tension = 0.4;  // Three quarters of the suction at which the liquid tears.

// Cells across a radius.
constexpr double pulsed_nozzle_cells = 80;  // The thread behind a drop is a tenth as wide as the nozzle.
constexpr double drop_cells = 40;
constexpr double steady_nozzle_cells = 20;  // The drops of a jet or a tap are about twice as wide as the nozzle.
constexpr double two_fluid_cells = 24;
constexpr double two_fluid_least_cells = 16;
constexpr double small_feature_cells = 10;

double squared(double value) { return value * value; }

Units units_for(double cell_size, const CaseFile& input, const Phases& phases) {
  const double density = input.density / phases.liquid_density;
  const double time = std::sqrt(phases.surface_tension * density * std::pow(cell_size, 3) / input.surface_tension);
  return {"SI", cell_size, time, density};
}

/// The radius of the largest sphere that would fit in the box around the body's part in the domain.
double radius_of(const Liquid& body, const CaseFile& input) {
  if (const auto* sphere = std::get_if<DisturbedSphere>(&body.shape)) return sphere->radius;
  const Extent box = extent_of(body.shape);
  if (!std::holds_alternative<Polygon>(body.shape)) return std::min(box.r_max, (box.z_max - box.z_min) / 2.0);
  const double outer = std::min(box.r_max, input.radius);
  const double width = box.r_min > 0.0 ? (outer - box.r_min) / 2.0 : outer;
  return std::min(width, (std::min(box.z_max, input.length) - std::max(box.z_min, 0.0)) / 2.0);
}

/// A polygon is most often a pool or a film, so it sets the scale only where there is no drop.
double reference_radius(const CaseFile& input) {
  if (input.nozzle) return input.nozzle->bore.narrowest_radius();
  double drop = 0.0;
  double polygon = 0.0;
  for (const Liquid& body : input.initial) {
    const auto* spheroid = std::get_if<Spheroid>(&body.shape);
    double& largest = std::holds_alternative<Polygon>(body.shape) ? polygon : drop;
    largest = std::max(largest, spheroid == nullptr ? radius_of(body, input)
                                                    : std::cbrt(spheroid->radius_z * squared(spheroid->radius_r)));
  }
  return drop > 0.0 ? drop : polygon;
}

double fastest_body(const CaseFile& input) {
  double fastest = 0.0;
  for (const Liquid& body : input.initial) fastest = std::max(fastest, std::abs(body.velocity.z));
  return fastest;
}

/// The speed on the axis at the bore's narrowest place, or a drop's, after a fall through the whole domain.
double peak_speed(const CaseFile& input) {
  double peak = fastest_body(input);
  if (const auto& nozzle = input.nozzle) {
    const double narrowing = squared(nozzle->bore.exit_radius() / nozzle->bore.narrowest_radius());
    peak = std::max(peak, nozzle->waveform.peak() * narrowing * (1.0 + 2.0 / nozzle->profile_exponent));
  }
  return std::sqrt(squared(peak) + 2.0 * std::abs(input.gravity) * input.length);
}

/// The largest suction in the bore, in pascals: the force that slows the liquid down, and that draws it back against
/// friction. A place in the bore feels the mean deceleration over the time that sound takes to the exit and back,
/// which keeps the suction finite for a waveform that jumps or is noisy.
double largest_suction(const CaseFile& input, double sound_speed) {
  const Bore& bore = input.nozzle->bore;
  const Waveform& velocity = input.nozzle->waveform;
  const auto at_least_a_radius = [&bore](double length) { return std::max(length, bore.exit_radius()); };
  const double echo = 2.0 * at_least_a_radius(bore.length()) / sound_speed;
  const double inertia = input.density * at_least_a_radius(bore.equivalent_length(2));
  const double with_ends = bore.equivalent_length(4) + bore.exit_radius();  // They resist as one more radius would.
  const double friction = 8.0 * input.viscosity * with_ends / squared(bore.exit_radius());
  double largest = 0.0;
  for (const double knot : velocity.knots()) {
    for (const double depth : {1.0, 0.5, 0.25}) {
      for (const double share : {1e-6, 1.0 - 1e-6}) {  // The knot lies just inside, as the waveform may jump there.
        const double start = knot - share * depth * echo;
        const double before = velocity(start);
        const double after = velocity(start + depth * echo);
        const double backflow = std::max(0.0, -(before + after) / 2.0);
        largest = std::max(largest, inertia * (before - after) / echo + depth * friction * backflow);
      }
    }
  }
  return largest;
}

/// Finer cells make sound faster, and so the suction a little larger: the count rises until it suffices.
double cells_against_cavitation(const CaseFile& input, const Phases& phases, double radius) {
  double cells = 1.0;
  for (int round = 0; round < 100; ++round) {
    const double sound_speed = phases.sound_speed * units_for(radius / cells, input, phases).velocity();
    const double needed = largest_suction(input, sound_speed) * radius / (suction_over_tension * input.surface_tension);
    if (needed <= cells) break;
    cells = std::ceil(needed);
  }
  return cells;
}

void add_limits_of_size(const CaseFile& input, double radius, std::vector<Limit>& limits) {
  if (input.format >= 2 && input.nozzle && !input.nozzle->is_pulsed()) {
    limits.push_back({"jet size", "the interface is thin beside the jet", two_fluid_least_cells});
  } else if (input.format >= 2) {
    limits.push_back({input.nozzle ? "nozzle size" : "drop size", "the interface is thin beside it", two_fluid_cells,
                      false, two_fluid_least_cells / two_fluid_cells});
  } else if (!input.nozzle) {
    limits.push_back({"drop size", "the interface is thin beside the drop", drop_cells});
  } else if (input.nozzle->waveform.is_pulsed()) {
    limits.push_back({"thread size", "the thread behind a drop is resolved", pulsed_nozzle_cells});
  } else {
    limits.push_back({"jet size", "the interface is thin beside the jet", steady_nozzle_cells});
  }
  const double contrast = std::abs(input.density - (input.format >= 2 ? *input.gas_density : 0.0));
  const double weight = contrast * std::abs(input.gravity);
  double smallest = weight == 0.0 ? radius : std::sqrt(input.surface_tension / weight);
  for (const Liquid& body : input.initial) smallest = std::min(smallest, radius_of(body, input));
  if (smallest < 0.9 * radius) {
    limits.push_back({"smallest feature", fmt::format("a feature of {} is resolved", input.shown(smallest, "m")),
                      small_feature_cells * radius / smallest});
  }
}

/// With N cells per radius, speeds on the lattice fall as 1/√N, and its viscosity rises as √N.
void add_limits_of_format_1(const CaseFile& input, const Phases& phases, double radius, std::vector<Limit>& limits) {
  const Units one_cell = units_for(radius, input, phases);
  const double speed = peak_speed(input) / one_cell.velocity();
  const double viscosity = input.viscosity / input.density / one_cell.diffusivity();

  if (speed > 0.0)
    limits.push_back(
        {"speed", "the flow stays well below the model's speed of sound", squared(speed / accurate_speed)});
  if (input.nozzle) {
    limits.push_back({"cavitation", "the suction in the bore does not tear the model's liquid",
                      cells_against_cavitation(input, phases, radius)});
  }
  limits.push_back({"low viscosity", "the flow stays stable", squared(least_viscosity / viscosity)});
  limits.push_back(
      {"high viscosity", "the model stays in its tested range", squared(most_viscosity / viscosity), true});
}

std::vector<Limit> limits_of(const CaseFile& input, const Phases& phases, double radius) {
  std::vector<Limit> limits;
  add_limits_of_size(input, radius, limits);
  if (input.format == 1) add_limits_of_format_1(input, phases, radius, limits);
  for (Limit& limit : limits) limit.cells = limit.is_upper ? std::floor(limit.cells) : std::ceil(limit.cells - 1e-9);
  return limits;
}

const Limit& strictest_lower(const std::vector<Limit>& limits) {
  const auto demand = [](const Limit& limit) { return limit.is_upper ? 0.0 : limit.cells; };
  return *std::max_element(limits.begin(), limits.end(),
                           [&](const Limit& one, const Limit& other) { return demand(one) < demand(other); });
}

}  // namespace

double Resolution::cells_for(const std::string& name) const {
  const auto found = std::find_if(limits.begin(), limits.end(), [&](const Limit& one) { return one.name == name; });
  return found == limits.end() ? 0.0 : found->cells;
}

std::vector<std::string> Resolution::warnings() const {
  const Limit& lower = strictest_lower(limits);
  std::vector<std::string> sentences;
  for (const Limit& limit : limits) {
    if (limit.allows(cells_per_radius())) continue;
    const bool conflicts = limit.is_upper && limit.cells < lower.cells;
    const std::string bound = fmt::format("{} or {}", rounded(limit.cells), limit.is_upper ? "less" : "more");
    sentences.push_back(
        conflicts
            ? fmt::format("no resolution meets all limits of format 1, as the liquid is too viscous for the one that "
                          "'{}' needs. Write format = 2 in the case",
                          lower.name)
            : fmt::format(
                  "the resolution does not meet the limit '{}': set resolution.cells_per_radius to {}, so that {}",
                  limit.name, bound, limit.aim));
  }
  return sentences;
}

Resolution choose_resolution(const CaseFile& input, const Phases& phases) {
  Resolution resolution;
  resolution.radius = reference_radius(input);
  resolution.speed = std::max(fastest_body(input), input.nozzle ? expected_speed(input) : 0.0);
  resolution.limits = limits_of(input, phases, resolution.radius);

  const Limit& strictest = strictest_lower(resolution.limits);
  resolution.automatic_cells = strictest.cells;
  resolution.set_by = input.cell_size          ? "resolution.cell_size"
                      : input.cells_per_radius ? "resolution.cells_per_radius"
                                               : strictest.name;
  const double cells = input.cells_per_radius ? *input.cells_per_radius : strictest.cells;
  double cell_size = input.cell_size.value_or(resolution.radius / cells);
  if (std::holds_alternative<Periodic>(input.sides.z_min)) {  // A period must be a whole number of cells.
    cell_size = input.length / std::ceil(input.length / cell_size * (1.0 - 1e-9));
  }
  resolution.units = input.format == 1 ? units_for(cell_size, input, phases) : Units{input.system, cell_size};
  return resolution;
}

}  // namespace axilb::detail
