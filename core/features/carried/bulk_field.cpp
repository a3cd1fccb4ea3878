#include "features/carried/bulk_field.hpp"

#include <cmath>

#include "axilb/fields.hpp"
#include "support/require.hpp"

namespace axilb::detail::two_fluid {
namespace {

/// The planes that last, of which the third tallies what has entered, and those of a step.
constexpr std::array bulk_state{"_content", "_ahead", "_entered"};
constexpr std::array bulk_scratch{"_value", "_capacity", "_conductivity", "_slope_z", "_slope_r", "_flux_z", "_flux_r"};

/// Up to this share of the other fluid's, a capacity may be raised in place of shortening the step.
constexpr double slight_capacity = 0.02;

}  // namespace

void require_carrier(const Setup& setup, const std::string& what, Needs& needs) {
  require(std::holds_alternative<TwoFluid>(setup.fluid), "{} needs the fluid two-fluid", what);
  require(!is_a<Periodic>(&setup.sides.r_min), "{} does not go with a domain that is periodic in r", what);
  if (!setup.start.empty())
    needs.warnings.emplace_back("start of " + what, "a start holds only the flow, so " + what + " begins afresh");
}

void BulkField::declare(const Setup& setup, Needs& needs) const {
  const std::string& name = values.name;
  for (const auto& entry : values.given.walls) {
    const auto is_its_wall = [&](Place place) {
      return name_of(place) == entry.first && has_nature(&side_at(setup.sides, place), nature::wetted);
    };
    require(std::any_of(std::begin(places), std::end(places), is_its_wall),
            "'{}' is given on the side '{}', which is no wall; make it one, or leave that value out", name,
            entry.first);
  }
  for (const auto& [side, value] : values.given.walls) needs.settings[fmt::format("{}_{}", name, side)] = value;
  const auto [least, most] = range(setup);
  require(std::isfinite(least + most), "a value of '{}' is not a finite number", name);
  const Conductor& outer = std::get<TwoFluid>(setup.fluid).fill == Phase::gas ? gas : liquid;
  require(
      !setup.follow || outer.capacity == 0 || (values.given.initial == values.origin && !values.given.profile),
      "a grid that follows its bodies takes in an outer fluid whose '{}' is {}; give other values to the bodies alone",
      name, values.origin);

  for (const char* plane : bulk_state) needs.fields.emplace_back(Field{name + plane}).is_internal = true;
  for (const char* plane : bulk_scratch) needs.fields.push_back({name + plane, Field::Life::scratch});
  const double larger = std::max(liquid.capacity, gas.capacity);
  double fastest = 0.0;
  for (const Conductor& one : {liquid, gas})
    fastest = std::max(fastest, one.conductivity / std::max(one.capacity, slight_capacity * larger));
  if (fastest > 0) needs.limits.push_back({fmt::format("diffusion of {}", name), most_diffusivity / fastest});
}

std::pair<double, double> BulkField::range(const Setup& setup) const {
  std::vector<double> all{values.origin};
  if (has_nature(setup.sides, nature::feeds)) all.push_back(values.given.inlet);
  for (const auto& entry : values.given.walls) all.push_back(entry.second);
  const auto add_own = [&](const auto& holders) {
    for (const auto& one : holders) {
      if (one.values.count(values.name) > 0) all.push_back(one.values.at(values.name));
    }
  };
  add_own(setup.liquid), add_own(setup.solids);
  constexpr int probes = 8;
  for (int i = 0; i <= probes; ++i) {
    for (int j = 0; j <= probes; ++j) {
      all.push_back(values.initial_at(
          {0.5 + (setup.grid.nz - 1.0) * i / probes, row_radius(setup.grid, 0) + (setup.grid.nr - 1.0) * j / probes}));
    }
  }
  const auto unsound = std::find_if(all.begin(), all.end(), [](double value) { return !std::isfinite(value); });
  if (unsound != all.end()) return {*unsound, *unsound};
  const auto [least, most] = std::minmax_element(all.begin(), all.end());
  return {*least - values.origin, *most - values.origin};
}

Medium<> BulkField::medium(const Setup& setup) const {
  const double larger = std::max(liquid.capacity, gas.capacity);
  const auto scaled = [&](const Conductor& one) {
    const double stable = one.conductivity / larger / most_diffusivity;
    require(stable <= 1.000001 * std::max(one.capacity / larger, slight_capacity),
            "the time step is too long for the diffusion of '{}'; multiply it by {} or less", values.name,
            0.995 * std::max(one.capacity / larger, slight_capacity) / stable);
    const double capacity = one.capacity / larger;
    return Conductor{std::max(capacity, std::min(stable, slight_capacity)), one.conductivity / larger};
  };
  const bool is_liquid_heavy = Mixture(setup).liquid_fraction == 1;
  const Conductor heavy = scaled(is_liquid_heavy ? liquid : gas), light = scaled(is_liquid_heavy ? gas : liquid);
  return {heavy.capacity, light.capacity, heavy.conductivity, light.conductivity, has_arm};
}

void report_balance(const Fields& fields, const std::string& field, double unit, const std::string& name,
                    const std::string& entered, Report& report) {
  report.column(name, unit * fields.numbers.at(field + "_amount"));
  if (!fields.setup.follow) report.column(entered, unit * fields.numbers.at(field + "_entered"));
}

}  // namespace axilb::detail::two_fluid
