#include "case/resolution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "case/ringing/viscous_layers.hpp"
#include "features/case_keys.hpp"
#include "geometry/extent.hpp"

namespace axilb::detail {
namespace {

// Cells across a radius.
constexpr double small_feature_cells = 10;
constexpr double cavity_cells = 96;
constexpr double most_cells_for_cavity = 128;
constexpr double most_cells_for_layer = 48;

/// A capillary length that would need more is too short to shape the flow.
constexpr double most_cells_for_tension = 48;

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
  double drop = input.floating ? input.floating->radius : 0.0;
  double polygon = 0.0;
  for (const Liquid& body : input.initial) {
    const auto* spheroid = std::get_if<Spheroid>(&body.shape);
    double& largest = std::holds_alternative<Polygon>(body.shape) ? polygon : drop;
    largest = std::max(largest, spheroid == nullptr
                                    ? radius_of(body, input)
                                    : std::cbrt(spheroid->radius_z * (spheroid->radius_r * spheroid->radius_r)));
  }
  return drop > 0.0 ? drop : polygon;
}

double fastest_body(const CaseFile& input) {
  double fastest = 0.0;
  for (const Liquid& body : input.initial) fastest = std::max(fastest, std::abs(body.velocity.z));
  return fastest;
}

/// The viscous layer around a rising bubble is R/√Re thick. Its speed is the lower of Levich's and Mendelson's.
std::optional<Limit> limit_of_rising_bubble(const CaseFile& input, double radius) {
  const Phase liquid = input.denser();
  const double density = input.density_of(liquid), viscosity = input.viscosity_of(liquid);
  const auto is_bubble = [&](const Liquid& body) {
    return body.phase != liquid && !std::holds_alternative<Polygon>(body.shape) && radius_of(body, input) > radius / 2;
  };
  const bool has_gas = std::min(input.density, input.gas_density) < 0.1 * density;
  if (!has_gas || std::none_of(input.initial.begin(), input.initial.end(), is_bubble)) return std::nullopt;
  const double pull = std::abs(input.gravity);
  const double speed = std::min({density * pull * radius * radius / (9 * viscosity),
                                 std::sqrt(input.surface_tension / (density * radius) + pull * radius)});
  const double cells = std::ceil(1.4 * std::sqrt(2 * density * speed * radius / viscosity));
  if (cells <= least_cells) return std::nullopt;
  return Limit{"bubble's boundary layer", "the bubble does not rise too slowly", std::min(cells, most_cells_for_layer),
               0.8};
}

/// Where bodies merge or a thread breaks, the viscous layers are R√Oh thick. Without 4½ cells across them, a third of
/// the energy that the flow exchanges is lost between the nodes.
std::optional<Limit> limit_of_necks(const CaseFile& input, double radius) {
  int drops = 0;
  bool has_thread = false;
  for (const Liquid& body : input.initial) {
    if (body.phase == input.fill) continue;
    const auto* cylinder = std::get_if<Cylinder>(&body.shape);
    has_thread |= (cylinder != nullptr && cylinder->amplitude != 0) || std::holds_alternative<Capsule>(body.shape);
    drops += std::holds_alternative<Polygon>(body.shape) ? 0 : 1;
  }
  const double cells = std::ceil(4.5 / std::sqrt(ohnesorge_of(input, radius, input.denser())));
  if ((!has_thread && drops < 2) || cells <= usual_cells) return std::nullopt;
  return Limit{"thin necks", "their viscous layers are resolved", std::min(cells, most_cells_for_layer), 1.0 / 3};
}

std::vector<Limit> limits_of(const CaseFile& input, const std::optional<Scale>& own, double radius) {
  std::vector<Limit> limits;
  limits.push_back(own ? own->limit
                       : Limit{"drop size", "the interface is thin beside it", usual_cells, least_cells / usual_cells});
  const double contrast = std::abs(input.density - input.gas_density);
  const double weight = contrast * std::abs(input.gravity);
  double smallest = weight == 0.0 ? radius : std::sqrt(input.surface_tension / weight);
  smallest = std::max(smallest, radius * small_feature_cells / most_cells_for_tension);
  for (const Liquid& body : input.initial) smallest = std::min(smallest, radius_of(body, input));
  if (smallest < 0.9 * radius) {
    limits.push_back({"smallest feature", fmt::format("a feature of {} is resolved", input.shown(smallest, "m")),
                      std::ceil(small_feature_cells * radius / smallest - 1e-9)});
  }
  if (const auto cavity = bursting_radius(input); cavity && *cavity >= radius / 2) {
    const double cells = std::min(most_cells_for_cavity, std::ceil(cavity_cells * radius / *cavity - 1e-9));
    limits.push_back({"bursting bubble", "its jet is resolved", cells, 0.75});
  }
  if (const auto necks = own ? std::nullopt : limit_of_necks(input, radius)) limits.push_back(*necks);
  if (const auto wake = limit_of_rising_bubble(input, radius)) limits.push_back(*wake);
  for (const auto& feature : input.features) {
    if (const auto limit = feature->limit_cells(input, radius)) limits.push_back(*limit);
  }
  if (const auto layers = limit_of_viscous_layers(input, radius)) limits.push_back(*layers);
  return limits;
}

}  // namespace

std::optional<double> bursting_radius(const CaseFile& input) {
  std::optional<double> smallest;
  if (input.fill != Phase::gas || input.gas_density > 0.1 * input.density) return smallest;
  const auto is_thin = [&](double radius) { return fluid_pair_of(input, radius).ohnesorge <= 0.1; };
  if (input.floating && input.floating->phase == Phase::gas && is_thin(input.floating->radius))
    smallest = input.floating->radius;
  for (const Liquid& hole : input.initial) {
    const double radius = radius_of(hole, input);
    if (hole.phase != Phase::gas || std::holds_alternative<Polygon>(hole.shape) || !is_thin(radius)) continue;
    const Extent bubble = extent_of(hole.shape);
    const auto is_near = [&](double z) {
      return z > 0 && z < input.length && z > bubble.z_min - radius / 4 && z < bubble.z_max + radius / 4;
    };
    for (const Liquid& body : input.initial) {
      const Extent box = extent_of(body.shape);
      if (body.phase != Phase::gas && (is_near(box.z_min) || is_near(box.z_max)))
        smallest = std::min(radius, smallest.value_or(radius));
    }
  }
  return smallest;
}

std::vector<Warning> warnings_of(const Resolution& resolution) {
  std::vector<Warning> warnings;
  for (const Limit& limit : resolution.limits) {
    if (limit.allows(resolution.cells_per_radius())) continue;
    warnings.emplace_back(
        limit.name, fmt::format("the resolution does not meet the limit '{}'", limit.name),
        fmt::format("set resolution.cells_per_radius to {} or more, so that {}", rounded(limit.cells), limit.aim));
  }
  return warnings;
}

Resolution choose_resolution(const CaseFile& input) {
  Resolution resolution;
  const std::optional<Scale> own = scale_of(input);
  resolution.radius = own ? own->radius : reference_radius(input);
  resolution.speed = std::max(fastest_body(input), own ? own->speed : 0.0);
  resolution.limits = limits_of(input, own, resolution.radius);

  const Limit& strictest =
      *std::max_element(resolution.limits.begin(), resolution.limits.end(),
                        [](const Limit& one, const Limit& other) { return one.cells < other.cells; });
  resolution.automatic_cells = strictest.cells;
  resolution.set_by = input.cell_size          ? "resolution.cell_size"
                      : input.cells_per_radius ? "resolution.cells_per_radius"
                                               : strictest.name;
  const double cells = input.cells_per_radius ? *input.cells_per_radius : strictest.cells;
  double cell_size = input.cell_size.value_or(resolution.radius / cells);
  if (std::holds_alternative<Periodic>(input.sides.z_min)) {  // A period must be a whole number of cells.
    cell_size = input.length / std::ceil(input.length / cell_size * (1.0 - 1e-9));
  }
  resolution.units = {input.system, cell_size};
  return resolution;
}

}  // namespace axilb::detail
