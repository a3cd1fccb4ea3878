#include "case/bodies/pools.hpp"

#include <fmt/core.h>

#include <cmath>

#include "geometry/floating.hpp"

namespace axilb::detail {
namespace {

/// From the surface, given from the axis outwards, to the end of the domain that lies in this direction along z.
Polygon filled(std::vector<Vector> surface, double down, const CaseFile& input) {
  const double floor = down > 0 ? input.length : 0.0;
  surface.insert(surface.end(), {{floor, surface.back().r}, {floor, 0.0}});
  return {surface};
}

double read_level(Section& body, const CaseFile& input) {
  return body.quantity("z", kind::length, std::isnan(input.length) ? Range::any() : Range::above(0, input.length),
                       input.length / 2);
}

}  // namespace

Polygon read_pool(Section& body, const CaseFile& input) {
  const double level = read_level(body, input);
  const bool reaches_z_min = body.choice("floor", {"z_min", "z_max"}, input.gravity < 0 ? "z_min" : "z_max") == "z_min";
  if (std::isnan(level + input.radius)) return {};
  return filled({{level, 0.0}, {level, input.radius}}, reaches_z_min ? -1 : 1, input);
}

Polygon read_floating(Section& body, CaseFile& input) {
  const double level = read_level(body, input);
  const double radius = input.is_dimensionless() ? body.quantity("radius", kind::length, Range::above(0), 1.0)
                                                 : body.quantity("radius", kind::length, Range::above(0));
  const std::string kind = body.choice("body", {"bubble", "drop"});
  const double bond =
      (input.density - input.gas_density) * std::abs(input.gravity) * radius * radius / input.surface_tension;
  if (std::isnan(level + bond + input.radius) || kind.empty()) return {};
  const Range bonds = Range::between(0.001, 10);
  if (input.fill != Phase::gas || !bonds.contains(bond)) {
    body.complain(
        "shape",
        fmt::format("a floating body needs a domain that is filled with the lighter fluid, and a Bond number {}, but "
                    "has {}; give the case gravity, or take a sphere beside a pool",
                    bonds.text(), rounded(bond)));
    return {};
  }
  input.floating = {radius, kind == "bubble" ? Phase::gas : Phase::liquid};
  const double down = input.gravity > 0 ? 1 : -1;
  std::vector<Vector> surface = floating_outline(bond, input.radius / radius);
  for (Vector& point : surface)
    point = {level + (kind == "bubble" ? -down : down) * radius * point.z, radius * point.r};
  const auto is_outside = [&](Vector x) { return x.z <= 0 || x.z >= input.length || x.r > input.radius * (1 + 1e-9); };
  if (std::any_of(surface.begin(), surface.end(), is_outside)) {
    body.complain(
        "", "does not fit in the domain; leave it two radii on its side of z, and make domain.radius larger than it");
    return {};
  }
  return filled(surface, down, input);
}

}  // namespace axilb::detail
