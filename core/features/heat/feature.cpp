#include "features/heat/feature.hpp"

#include "features/all.hpp"
#include "features/carried/bulk_field.hpp"
#include "models/two_fluid/assembly.hpp"
#include "models/two_fluid/time_step.hpp"
#include "support/parameters.hpp"

namespace axilb::detail {
namespace {

two_fluid::BulkField field_of(const Heat& heat) {
  return {{HeatFeature::field, heat.temperature, heat.ambient},
          {1.0, heat.diffusivity},
          {heat.gas_capacity, heat.gas_conductivity * heat.diffusivity}};
}

Parameters parameters_of(Heat& heat) {
  return {{"heat_diffusivity", "the diffusivity", &heat.diffusivity, Range::at_least(0)},
          {"heat_gas_capacity", "the gas's capacity", &heat.gas_capacity, Range::between(1e-5, 1e5)},
          {"heat_gas_conductivity", "the gas's conductivity", &heat.gas_conductivity, Range::at_least(0)},
          {"heat_tension_slope", "the slope of the tension", &heat.tension_slope, Range::any()},
          {"heat_viscosity_slope", "the slope of the viscosity", &heat.viscosity_slope, Range::any()},
          {"heat_ambient", "the ambient temperature", &heat.ambient, Range::any()},
          {"heat_inlet", "the inlet's temperature", &heat.temperature.inlet, Range::any()}};
}

void declare_tension(const Setup& setup, double coldest, double hottest, Needs& needs) {
  const Heat& heat = *setup.heat;
  const double tension = std::get<TwoFluid>(setup.fluid).surface_tension;
  const auto [fall, rise] = std::minmax({heat.tension_slope * coldest, heat.tension_slope * hottest});
  require(tension + fall > 0,
          "the given temperatures would lower the surface tension by {}%; narrow their range, or lessen its slope",
          -100 * fall / tension);
  if (rise > 0)
    needs.limits.push_back({"highest surface tension", std::sqrt(two_fluid::most_tension / (tension + rise))});
  if (!setup.liquid.empty() && setup.liquid[0].values.count(HeatFeature::field) > 0)
    needs.first_tension += heat.tension_slope * (setup.liquid[0].values.at(HeatFeature::field) - heat.ambient);
}

}  // namespace

void HeatFeature::declare(const Setup& setup, Needs& needs) const {
  two_fluid::require_carrier(setup, "heat", needs);
  Heat heat = setup.heat.value();
  declare_parameters(parameters_of(heat), "the heat", needs);
  field_of(heat).declare(setup, needs);
  const auto [coldest, hottest] = field_of(heat).range(setup);
  if (heat.tension_slope != 0) declare_tension(setup, coldest, hottest, needs);
  if (heat.viscosity_slope == 0) return;

  require_denser_liquid(setup, "a viscosity that depends on the temperature");
  require(!needs.viscosity && std::get<TwoFluid>(setup.fluid).polymer.viscosity == 0,
          "a viscosity that depends on the temperature goes with neither thinning nor a polymer; leave out one");
  needs.viscosity = true;
  const double thickest = std::exp(std::max(heat.viscosity_slope * coldest, heat.viscosity_slope * hottest));
  needs.limits.push_back({"highest viscosity", two_fluid::most_heavy_viscosity / (thickest * setup.viscosity)});
}

void HeatFeature::build(Assembly& step) const {
  const Heat& heat = step.setup().heat.value();
  field_of(heat).build(step);
  two_fluid::in_its_precision(step, [&](auto& own) {
    own.parts.added.hooks.thickening = heat.viscosity_slope;
    own.parts.added.hooks.thickener = own.plane(std::string(field) + "_value");
  });
}

void HeatFeature::sample(const Fields& fields, Report& report) const {
  const Heat& heat = fields.setup.heat.value();
  const double unit = heat.capacity * std::max(1.0, heat.gas_capacity) * report.table_units.volume();
  two_fluid::report_balance(fields, field, unit, "heat", "heat_entered", report);
}

}  // namespace axilb::detail
