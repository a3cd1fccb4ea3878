#include "models/two_fluid/time_step.hpp"

#include <algorithm>
#include <cmath>

#include "boundaries/sides.hpp"
#include "geometry/extent.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail::two_fluid {
namespace {

// In lattice units. docs/two-fluid.md says what happens beyond each.
constexpr double most_light_viscosity = 2.5;
constexpr double most_give = 0.02;
constexpr double most_detuning = 0.0015;

/// The share by which the liquid's softness lowers the frequency of a mode: (ωR/c)²/(2n(2n + 3)), with Rayleigh's ω.
double detuning_of(const DisturbedSphere& sphere, double tension) {
  const double n = sphere.modes.empty() ? 1 : sphere.modes.rbegin()->first;
  return 3 * tension / sphere.radius * (n - 1) * (n + 2) / (2 * (2 * n + 3));
}

/// A drop that nearly plugs a tube squeezes the gas before it, which is still one region with that behind. This is by
/// how many of its lengths that gas gives way. The pressure is the drop's weight, or that of lubrication in the gap.
double give_of_gas(const Setup& setup, double pull) {
  const auto vents = [](const Boundary& side) { return has_nature(&side, nature::vents); };
  if (vents(setup.sides.r_max) || (vents(setup.sides.z_min) && vents(setup.sides.z_max))) return 0.0;
  const Mixture fluids(setup);
  double give = 0.0;
  for (const Liquid& body : setup.liquid) {
    const Extent box = extent_of(body.shape);
    const double length = box.z_max - box.z_min;
    const double gap = setup.grid.inner_radius + setup.grid.nr - box.r_max;
    if (gap <= 0 || gap > box.r_max / 2 || box.z_min <= 0 || box.z_max >= setup.grid.nz) continue;
    const double friction = 10 * fluids.light_viscosity / box.r_max * std::pow(box.r_max / gap, 2.5);
    const double falling = std::min(pull * length, friction * std::sqrt(2 * pull * setup.grid.nz));
    const double pressure = std::max(falling, friction * std::abs(body.velocity.z));
    give = std::max(give, 3 * pressure / fluids.light_density * setup.grid.nz / 4 / length);
  }
  return give;
}

/// What an inlet pumps into a sealed box should compress its gas alone. This is the share that the liquid would take.
double share_of_liquid_in_compression(const Setup& setup) {
  const auto& fluid = std::get<TwoFluid>(setup.fluid);
  if (!has_nature(setup.sides, nature::feeds) || has_nature(setup.sides, nature::vents) || !has_regions(setup))
    return 0.0;
  const auto volume_of = [&](const Extent& box) {
    const double radius = std::min(box.r_max, setup.grid.inner_radius + setup.grid.nr);
    return radius * radius * (std::min<double>(box.z_max, setup.grid.nz) - std::max(box.z_min, 0.0));
  };
  const double all = volume_of({0, 1.0 * setup.grid.nz, 0, setup.grid.inner_radius + setup.grid.nr});
  double inner = 0.0;
  for (const Liquid& body : setup.liquid)
    inner = std::clamp(inner + (body.phase == fluid.fill ? -1 : 1) * volume_of(extent_of(body.shape)), 0.0, all);
  const double gas = fluid.outer_density < 1 ? all - inner : inner;
  return gas > 0 ? 3 * fluid.gas_exponent * fluid.gas_pressure * (all - gas) / gas : 0.0;
}

void lengthen_step_of_carried(Setup& setup, double factor) {
  if (auto& film = setup.surfactant) {
    for (double* tension : {&film->elasticity, &film->least_tension, &film->final_tension}) *tension *= factor * factor;
    film->diffusivity *= factor;
    film->age /= factor;
  }
  if (setup.heat) {
    setup.heat->diffusivity *= factor;
    setup.heat->tension_slope *= factor * factor;
  }
  for (Dye& dye : setup.dyes) dye.diffusivity *= factor;
  if (!setup.swirl) return;
  Given& spin = setup.swirl->spin;
  spin.initial *= factor, spin.inlet *= factor;
  for (auto& entry : spin.walls) entry.second *= factor;
  const auto lengthen_own = [factor](auto& holders) {
    for (auto& one : holders) {
      if (const auto own = one.values.find("spin"); own != one.values.end()) own->second *= factor;
    }
  };
  lengthen_own(setup.liquid), lengthen_own(setup.solids);
}

}  // namespace

std::vector<StepLimit> limits_of_model(const Setup& setup, double speed) {
  const Mixture fluids(setup);
  const double pull = std::abs(setup.gravity) * fluids.contrast;
  double diameter = 0.0;
  double detuning = 0.0;
  for (const Liquid& body : setup.liquid) {
    if (const auto* sphere = std::get_if<DisturbedSphere>(&body.shape))
      detuning = std::max(detuning, detuning_of(*sphere, fluids.tension));
    const Extent box = extent_of(body.shape);
    diameter = std::max(diameter, std::min(2 * box.r_max, box.z_max - box.z_min));
    speed = std::max(speed, std::hypot(body.velocity.z, body.velocity.r));
  }
  // A drop may fall through the whole domain, but a bubble soon reaches its final speed.
  const bool has_bubbles = fluids.outer_fraction == 1;
  const double fastest = std::sqrt(speed * speed + pull * (has_bubbles ? diameter : 2.0 * setup.grid.nz));

  std::vector<StepLimit> limits = {
      {"surface tension", std::sqrt(most_tension / fluids.tension)},
      {"denser fluid's viscosity", most_heavy_viscosity / fluids.heavy_viscosity},
      {"lighter fluid's viscosity", most_light_viscosity * fluids.light_density / fluids.light_viscosity}};
  if (detuning > 0) limits.push_back({"drop's highest mode", std::sqrt(most_detuning / detuning)});
  if (fastest > 0) limits.push_back({speed_limit, most_speed / fastest, true});
  if (has_bubbles && pull * diameter > 0)
    limits.push_back({"bubble's buoyancy", most_speed / std::sqrt(pull * diameter)});
  if (const double give = has_bubbles ? 0.0 : give_of_gas(setup, pull); give > 0)
    limits.push_back({"gas's softness in the tube", std::sqrt(most_give / give)});
  if (const double share = share_of_liquid_in_compression(setup); share > 0)
    limits.push_back({"liquid's softness in a sealed box", std::sqrt(most_give / share)});
  return limits;
}

double longest_beat(const std::vector<StepLimit>& limits) {
  const double usual = limits.front().factor;
  double longest = 16 * usual;
  for (const StepLimit& limit : limits) longest = limit.is_of_flow ? longest : std::min(longest, limit.factor);
  return std::min(longest, std::round(longest / usual) * usual);
}

int first_steps(const Pace& pace) {
  return pace.follows() ? static_cast<int>(std::ceil(pace.refinement * pace.usual_steps - 1e-9)) : 1;
}

int most_steps(const Pace& pace) {
  return pace.follows() ? static_cast<int>(32 * pace.refinement * pace.usual_steps) : 1;
}

void lengthen_step(Setup& setup, double factor) {
  auto& fluid = std::get<TwoFluid>(setup.fluid);
  fluid.surface_tension *= factor * factor;
  fluid.gas_pressure *= factor * factor;
  lengthen_step(fluid.thinning, fluid.polymer, factor);
  lengthen_step_of_carried(setup, factor);
  setup.gravity *= factor * factor;
  setup.viscosity *= factor;
  for (Liquid& body : setup.liquid) body.velocity = {factor * body.velocity.z, factor * body.velocity.r};
}

}  // namespace axilb::detail::two_fluid
