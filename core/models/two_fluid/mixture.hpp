/// The fluid `two-fluid` in the terms of its equations. Fluid 1 is the denser one: it has the density 1, and φ = 1.
#pragma once

#include <algorithm>
#include <cmath>

#include "axilb/setup.hpp"
#include "models/fluid_traits.hpp"
#include "models/two_fluid/gas/roles.hpp"
#include "models/two_fluid/rheology.hpp"

namespace axilb::detail {

template <>
struct FluidTraits<TwoFluid> {
  static constexpr const char* name = "two-fluid";

  static Parameters parameters(TwoFluid& fluid) {
    Parameter fill = one_of("fill", "the outer fluid", fluid.fill, {"gas", "liquid"});
    fill.has_flag = false;
    Parameters all{
        {"outer_density", "the outer density over the inner", &fluid.outer_density, Range::between(1e-5, 1e5)},
        {"outer_viscosity", "the outer dynamic viscosity over the inner", &fluid.outer_viscosity,
         Range::between(1e-8, 1e8)},
        {"lattice_tension", "the surface tension", &fluid.surface_tension, Range::above(0, 0.3)},
        fill,
        optional({"lattice_slip_length", "the slip length", &fluid.slip_length, Range::at_least(0)})};
    for (const Parameter& one : two_fluid::ink_parameters(fluid)) all.push_back(one);
    all.push_back(optional({"lattice_gas_pressure", "the gas's pressure", &fluid.gas_pressure, Range::at_least(0)}));
    all.push_back({"gas_exponent", "the gas's exponent", &fluid.gas_exponent, Range::between(1, 2)});
    all.back().has_flag = false;
    return all;
  }
};

namespace two_fluid {

/// ε: across an interface, φ = 1/(1 + exp(−d/ε)) at the distance d.
constexpr double width = 0.6;

/// The clamps keep every speed below this.
constexpr double top_speed = 0.3;

/// How fast the profile restores itself in a fluid at rest, at the usual step.
constexpr double least_mobility = 0.06;

/// χ, the usual step over one of these. It keeps the model's own diffusion the same at any step.
inline double shortening(const Pace& pace, int steps_per_beat) {
  return std::clamp(steps_per_beat / pace.usual_steps, 1.0 / 8, pace.follows() ? pace.refinement : 8.0);
}

template <class Real = double>
struct Mixture {
  Real light_density;    ///< ρ₂
  Real contrast;         ///< Δρ = 1 − ρ₂
  Real light_viscosity;  ///< μ₂
  Real heavy_viscosity;  ///< μ₁
  Real slip;             ///< d_s: so many cells beyond the interface, fluid 2 would stick without its thinner layer
  Real slip_depth;       ///< d₀, of the middle of that layer
  Real front;            ///< the least μ, over the change of m in a step
  Real grip;             ///< n has its full length from Σs = 1/grip on
  Real tension;
  Real gravity;          ///< on the links; 0 where the regions of gas carry the buoyancy
  Real half_weight;      ///< gΔρ/2
  Real outer_fraction;   ///< φ in the outer fluid
  Real liquid_fraction;  ///< φ in the liquid
  Real fed_fraction;     ///< φ in what an inlet feeds

  Real mobility;
  Real most_kept;  ///< of the third moments, by a collision
  Real steps;      ///< in a beat

  Mixture() = default;

  /// Its unit of time is one of these steps.
  explicit Mixture(const Setup& setup, int steps_per_beat = 1) {
    const auto& fluid = std::get<TwoFluid>(setup.fluid);
    const bool is_heavy_outside = fluid.outer_density > 1;
    const bool is_liquid_heavy = is_heavy_outside == (fluid.fill == Phase::liquid);
    const double light = is_heavy_outside ? 1 / fluid.outer_density : fluid.outer_density;
    const double light_over_heavy = is_heavy_outside ? 1 / fluid.outer_viscosity : fluid.outer_viscosity;
    const double n = steps_per_beat;
    const double heavy = (is_liquid_heavy ? setup.viscosity : setup.viscosity * light / light_over_heavy) / n;
    const double chi = shortening(setup.pace, steps_per_beat);
    light_density = Real(light);
    contrast = Real(1 - light);
    light_viscosity = Real(heavy * light_over_heavy);
    heavy_viscosity = Real(heavy);
    slip = Real(std::clamp(-0.35 * std::log(light_over_heavy), 0.0, 5.0));
    slip_depth = std::max(Real(3), slip + 1);
    const bool has_bubbles = starts_with_bubbles(setup);
    front = Real((has_bubbles ? 0.2 : 0.8) * (1 - light));  // The larger would slow a bubble in water by 8%.
    grip = Real((has_bubbles ? 4 : 1) * width * width);     // With the smaller, a fast bubble sheds gas from its rim.
    tension = Real(fluid.surface_tension / (n * n));
    gravity = Real(are_regions_buoyant(setup) ? 0.0 : setup.gravity / (n * n));
    half_weight = gravity * contrast / 2;
    outer_fraction = is_heavy_outside ? 1 : 0;
    liquid_fraction = is_liquid_heavy ? 1 : 0;
    fed_fraction = is_liquid_heavy == (fed_phase(setup) == Phase::liquid) ? 1 : 0;
    mobility = Real(least_mobility / chi);
    most_kept = Real(1 - 2 / (1 + chi));
    steps = Real(n);
  }
};

inline Phases phases_of(const Setup& setup) {
  const Mixture mixture(setup);
  const double light = mixture.light_density;
  const bool is_liquid_heavy = mixture.liquid_fraction == 1;
  return {is_liquid_heavy ? 1 : light,
          is_liquid_heavy ? light : 1,
          mixture.tension,
          std::sqrt(1.0 / 3),
          (1 + light) / 2,
          4 * width};
}

}  // namespace two_fluid
}  // namespace axilb::detail
