#include "boundaries/sides.hpp"

#include "support/strings.hpp"
#include "support/variants.hpp"

namespace axilb::detail {
namespace {

const char* name_of(const Boundary& side) {
  return with_rules(side, [](auto rules, const auto& /*kind*/) { return rules.name; });
}

std::string types_with(unsigned natures) {
  std::vector<std::string> types;
  for (const Boundary& side : alternatives_of<Boundary>()) {
    if (has_nature(&side, natures)) types.emplace_back(with_rules(side, [](auto rules, auto&) { return rules.type; }));
  }
  const std::string last = types.back();
  types.pop_back();
  return types.empty() ? last : fmt::format("{} or {}", joined(types, ", "), last);
}

void check_side(const Setup& setup, Place place, bool two_phases) {
  Boundary side = side_at(setup.sides, place);
  const std::string name = "the side " + name_of(place);
  const unsigned right = two_phases ? nature::two_phases : nature::one_phase;
  const unsigned wrong = two_phases ? nature::one_phase : nature::two_phases;
  require(!has_nature(&side, wrong), "{} is {}, which need {}; with {}, use {}", name, types_with(wrong),
          two_phases ? "a single phase" : "two phases", two_phases ? "two" : "one", types_with(right));
  require(std::holds_alternative<TwoFluid>(setup.fluid) || !has_nature(&side, nature::two_fluids),
          "{} is {}, which needs the fluid two-fluid", name, types_with(nature::two_fluids));
  check_parameters(parameters_of(side), name);
  with_rules(side_at(setup.sides, place), [&](auto rules, const auto& kind) {
    const Place home = rules.only_at.value_or(place);
    require(place == home, "{} is of the kind {}, which only {} can be", name, rules.type, name_of(home));
    rules.check(kind, setup, place);
  });
}

}  // namespace

bool has_nature(const Boundary* side, unsigned natures) {
  return side != nullptr && with_rules(*side, [=](auto rules, auto&) { return (rules.nature & natures) != 0; });
}

bool has_nature(const Sides& sides, unsigned natures) {
  const auto has_it = [&](Place place) { return has_nature(&side_at(sides, place), natures); };
  return std::any_of(std::begin(places), std::end(places), has_it);
}

Parameters parameters_of(Boundary& side) {
  return with_rules(side, [](auto rules, auto& kind) { return rules.parameters(kind); });
}

Angles angles_of(Boundary side) {
  Angles angles;
  for (const Parameter& one : parameters_of(side)) {
    if (one.key == "angle") angles.contact_angle = *one.number;
    if (one.key == "hysteresis") angles.hysteresis = *one.number;
  }
  return angles;
}

void check_angles(const Solid& solid, const std::string& name) {
  Angles angles{solid.contact_angle, solid.hysteresis};
  check_parameters(with_angles(angles), name);
}

void set_angles(Boundary& side, Angles angles) {
  for (const Parameter& one : parameters_of(side)) {
    if (one.key == "angle") *one.number = angles.contact_angle;
    if (one.key == "hysteresis") *one.number = angles.hysteresis;
  }
}

void check_sides(const Setup& setup, bool two_phases) {
  const Sides& sides = setup.sides;
  require(is_a<Periodic>(&sides.z_min) == is_a<Periodic>(&sides.z_max),
          "only one of the sides z_min and z_max is periodic; make both so, or neither");
  require(is_a<Periodic>(&sides.r_min) == is_a<Periodic>(&sides.r_max),
          "only one of the sides r_min and r_max is periodic; make both so, or neither");
  if (setup.geometry == Geometry::axisymmetric) {
    require(!is_a<Periodic>(&sides.r_min), "the sides r_min and r_max can be periodic only in planar geometry");
    require(setup.grid.inner_radius > 0 || is_a<FreeSlip>(&sides.r_min),
            "the side r_min is the axis, so it must be FreeSlip; for any other, give the grid an inner radius");
  }
  for (const Place place : places) check_side(setup, place, two_phases);
}

bool touches_side(const Setup& setup, const Window& extent, unsigned natures) {
  const bool touches[] = {extent.columns.begin <= 0, extent.columns.end >= setup.grid.nz, extent.rows.begin <= 0,
                          extent.rows.end >= setup.grid.nr};
  return std::any_of(std::begin(places), std::end(places), [&](Place place) {
    return touches[static_cast<int>(place)] && has_nature(&side_at(setup.sides, place), natures);
  });
}

std::string text_of(Boundary side) {
  constexpr int digits = 8;  // Derived numbers may differ in their last digits between builds.
  std::vector<std::string> parts{name_of(side)};
  for (const Parameter& one : parameters_of(side)) {
    if (one.is_off()) continue;
    parts.push_back(one.number == nullptr ? one.text() : fmt::format("{} {}", one.key, one.text(digits)));
  }
  return joined(parts, ", ");
}

std::optional<Boundary> side_from_text(const std::string& text) {
  const std::vector<std::string_view> parts = split(text, ',');
  for (Boundary side : alternatives_of<Boundary>()) {
    const Parameters parameters = parameters_of(side);
    if (parts[0] != name_of(side) || parts.size() > parameters.size() + 1) continue;
    for (std::size_t k = 1; k < parts.size(); ++k) {
      const std::vector<std::string_view> words = split(trimmed(parts[k]), ' ');
      for (const Parameter& one : parameters) {
        if (one.number == nullptr || one.key == words.front()) one.read(std::string(words.back()));
      }
    }
    return side;
  }
  return std::nullopt;
}

}  // namespace axilb::detail
