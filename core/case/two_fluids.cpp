#include "case/two_fluids.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "case/resolution.hpp"
#include "features/all.hpp"
#include "features/case_keys.hpp"
#include "models/two_fluid/mixture.hpp"
#include "models/two_fluid/time_step.hpp"

namespace axilb::detail {

void choose_two_fluids(LatticeCase& lattice, Setup& setup) {
  const CaseFile& input = lattice.input;
  const bool is_gas_outside = input.fill == Phase::gas;
  const double inner = is_gas_outside ? input.density : input.gas_density;
  const double outer = is_gas_outside ? input.gas_density : input.density;

  if (!input.is_dimensionless() && input.gas_density == air_density && air_density > input.density / 20) {
    lattice.experiment.warnings.emplace_back(
        "air",
        fmt::format("the gas is air, which has {:.3g} times the liquid's density; if the case is not in SI units, give "
                    "it a [gas] in its own, or use [dimensionless]",
                    air_density / input.density));
  }

  // The setup is made for a step of one second, and then rescaled.
  Units& units = lattice.resolution.units;
  units.time = 1.0;
  units.density = std::max(inner, outer);
  const double viscosity_ratio = input.gas_viscosity / input.viscosity;
  TwoFluid fluid{outer / inner, is_gas_outside ? viscosity_ratio : 1 / viscosity_ratio,
                 input.surface_tension / (units.pressure() * units.length), input.fill};
  fluid.gas_pressure = input.gas_pressure / units.pressure();
  fluid.gas_exponent = input.gas_exponent;
  for (const auto& feature : input.features) feature->add_to_fluid(input, units, fluid);
  setup.fluid = fluid;
  setup.viscosity = input.viscosity / (is_gas_outside ? inner : outer) / units.diffusivity();
  setup.gravity = input.gravity / units.length;
  for (std::size_t k = 0; k < input.initial.size(); ++k)
    setup.liquid[k].velocity.z = input.initial[k].velocity.z / units.length;
  for (const auto& feature : input.features) feature->add_before_step(input, units, setup);

  const std::optional<Scale> own = scale_of(input);
  lattice.step_limits = step_limits(setup, (own ? own->fastest : 0.0) / units.length);
  for (const auto& feature : input.features) feature->limit_step(lattice);
  const auto dividing_samples = [interval = lattice.usual_sample_interval()](double longest) {
    return interval / std::ceil(interval / longest);
  };
  const double usual = lattice.step_limits.front().factor;
  units.time = input.time_step.value_or(dividing_samples(two_fluid::longest_beat(lattice.step_limits)));
  // A cavity's collapse sends out sound. The usual step would make a pool soft enough to slosh with it.
  const int refinement = input.refinement * (bursting_radius(input) ? 2 : 1);
  setup.pace = input.time_step ? Pace{0, units.time / dividing_samples(usual)}
                               : Pace{refinement, std::max(1.0, units.time / usual)};
  two_fluid::lengthen_step(setup, units.time);
  lattice.phases = two_fluid::phases_of(setup);
}

}  // namespace axilb::detail
