/// The fluid `two-fluid` in the terms of its equations. Fluid 1 is the denser one: it has the density 1, and φ = 1.
#pragma once

#include <cmath>

#include "axilb/setup.hpp"
#include "models/fluid_traits.hpp"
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
    return all;
  }
};

namespace two_fluid {

/// ε: across an interface, φ = 1/(1 + exp(−d/ε)) at the distance d.
constexpr double width = 0.6;

/// The clamps keep every speed below this.
constexpr double top_speed = 0.3;

template <class Real = double>
struct Mixture {
  Real light_density;    ///< ρ₂
  Real contrast;         ///< Δρ = 1 − ρ₂
  Real light_viscosity;  ///< μ₂
  Real heavy_viscosity;  ///< μ₁
  Real tension;
  Real gravity;
  Real outer_fraction;   ///< φ in the outer fluid
  Real liquid_fraction;  ///< φ in the liquid

  explicit Mixture(const Setup& setup) {
    const auto& fluid = std::get<TwoFluid>(setup.fluid);
    const bool is_heavy_outside = fluid.outer_density > 1;
    const bool is_liquid_heavy = is_heavy_outside == (fluid.fill == Phase::liquid);
    const double light = is_heavy_outside ? 1 / fluid.outer_density : fluid.outer_density;
    const double light_over_heavy = is_heavy_outside ? 1 / fluid.outer_viscosity : fluid.outer_viscosity;
    const double heavy = is_liquid_heavy ? setup.viscosity : setup.viscosity * light / light_over_heavy;
    light_density = Real(light);
    contrast = Real(1 - light);
    light_viscosity = Real(heavy * light_over_heavy);
    heavy_viscosity = Real(heavy);
    tension = Real(fluid.surface_tension);
    gravity = Real(setup.gravity);
    outer_fraction = is_heavy_outside ? 1 : 0;
    liquid_fraction = is_liquid_heavy ? 1 : 0;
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
