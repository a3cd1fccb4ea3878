#include "features/swirl/feature.hpp"

#include "features/carried/bulk_field.hpp"
#include "geometry/extent.hpp"
#include "models/two_fluid/assembly.hpp"
#include "models/two_fluid/time_step.hpp"

namespace axilb::detail {
namespace {

/// Angular momentum diffuses with the viscosity.
two_fluid::BulkField spin_of(const Setup& setup) {
  const two_fluid::Mixture fluids(setup);
  const two_fluid::Conductor heavy{1.0, fluids.heavy_viscosity}, light{fluids.light_density, fluids.light_viscosity};
  const bool is_liquid_heavy = fluids.liquid_fraction == 1;
  return {{SwirlFeature::field, setup.swirl.value().spin, 0.0, 0.0},
          is_liquid_heavy ? heavy : light,
          is_liquid_heavy ? light : heavy,
          true};
}

double spin_in(const std::map<std::string, double>& values, double otherwise) {
  return values.count(SwirlFeature::field) > 0 ? values.at(SwirlFeature::field) : otherwise;
}

/// The highest speed about the axis that is given.
double fastest_turning(const Setup& setup) {
  const double rim = setup.grid.inner_radius + setup.grid.nr;
  Setup bare = setup;
  bare.liquid.clear();
  const auto [least, most] = spin_of(setup).range(bare);
  double fastest = rim * std::max(-least, most);
  for (const Liquid& body : setup.liquid)
    fastest = std::max(fastest, std::abs(spin_in(body.values, 0)) * std::min(rim, extent_of(body.shape).r_max));
  return fastest;
}

/// That of a rigid turning, as the first body has it. It is 0 near that body's surface, where its gas is.
std::function<double(Vector, double)> pressure_of_turning(const Setup& setup) {
  const bool has_body = !setup.liquid.empty();
  const double reach = has_body ? std::min<double>(extent_of(setup.liquid[0].shape).r_max, setup.grid.nr) : 0.0;
  const double level =
      (has_body && std::holds_alternative<Cylinder>(setup.liquid[0].shape) ? 1 : 2.0 / 3) * reach * reach;
  return [level, values = spin_of(setup).values, fluids = two_fluid::Mixture(setup),
          own = has_body ? setup.liquid[0].values : std::map<std::string, double>()](Vector x, double liquid_fraction) {
    const double share = two_fluid::share_of(fluids.liquid_fraction == 1 ? liquid_fraction : 1 - liquid_fraction);
    const double outer = values.initial_at(x), inner = spin_in(own, outer);
    const double heavy = fluids.outer_fraction == 1 ? outer : inner, light = fluids.outer_fraction == 1 ? inner : outer;
    return (share * heavy * heavy + (1 - share) * fluids.light_density * light * light) * (x.r * x.r - level) / 2;
  };
}

}  // namespace

void SwirlFeature::declare(const Setup& setup, Needs& needs) const {
  two_fluid::require_carrier(setup, "swirl", needs);
  require(setup.geometry == Geometry::axisymmetric, "swirl needs an axis; leave it out of a planar setup");
  require(
      !needs.viscosity && std::get<TwoFluid>(setup.fluid).polymer.viscosity == 0,
      "swirl needs a constant viscosity; leave out thinning, a polymer and the viscosity's slope with the temperature");
  spin_of(setup).declare(setup, needs);
  needs.powers[field] = {0, -1};
  needs.settings["spin_inlet"] = setup.swirl.value().spin.inlet;
  if (const double fastest = fastest_turning(setup); fastest > 0)
    needs.limits.push_back({"speed about the axis", two_fluid::followed_speed / fastest});
  needs.first_pressure = pressure_of_turning(setup);
}

void SwirlFeature::build(Assembly& step) const {
  spin_of(step.setup()).build(step);
  two_fluid::in_its_precision(step, [](auto& own) {
    own.parts.nodes.may_settle = false;  // It pushes on the links within each fluid too.
    own.loads().spin = own.first_row_of(own.plane(std::string(field) + "_ahead"));
  });
}

void SwirlFeature::sample(const Fields& fields, Report& report) const {
  const Units& units = report.table_units;
  two_fluid::report_balance(fields, field, units.mass() * units.diffusivity(), "angular_momentum",
                            "angular_momentum_entered", report);
}

}  // namespace axilb::detail
