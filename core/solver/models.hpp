/// From a fluid that is chosen at run time to its model.
#pragma once

#include <type_traits>
#include <variant>

#include "axilb/setup.hpp"
#include "physics/paper.hpp"

namespace axilb::detail {

/// Calls `visit` with the fluid's model in this precision.
template <class Real = double, class Visit>
auto with_model(const Fluid& fluid, const Visit& visit) {
  return std::visit([&](const auto& one) { return visit(FluidModel<std::decay_t<decltype(one)>, Real>(one)); }, fluid);
}

inline bool has_two_phases(const Fluid& fluid) {
  return with_model(fluid, [](const auto& model) { return model.coupling() != 0; });
}

/// The kinematic viscosity of the setup's fluid at this density.
inline double viscosity_at(const Setup& setup, double density) {
  return with_model(setup.fluid, [&](const auto& model) { return model.viscosity(setup.viscosity, 1 / density); });
}

/// σ of the setup's fluid at this density, as the setup's scheme has it.
inline double sigma_at(const Setup& setup, double density) {
  const double own = with_model(setup.fluid, [&](const auto& model) { return model.sigma(density); });
  return setup.scheme == Scheme::conservative ? own : paper::sigma(own, setup.viscosity);
}

}  // namespace axilb::detail
