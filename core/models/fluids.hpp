/// All fluids, and the way from one that is chosen at run time to its formulas.
#pragma once

#include <type_traits>
#include <variant>

#include "axilb/setup.hpp"
#include "models/shan_chen/fluid_immiscible.hpp"
#include "models/shan_chen/fluid_shan_chen.hpp"
#include "models/srivastava/equations.hpp"

namespace axilb::detail {

inline const char* name_of(const Fluid& fluid) {
  return std::visit([](const auto& one) { return FluidTraits<std::decay_t<decltype(one)>>::name; }, fluid);
}

inline Parameters parameters_of(Fluid& fluid) {
  return std::visit([](auto& one) { return FluidTraits<std::decay_t<decltype(one)>>::parameters(one); }, fluid);
}

/// Calls `visit` with the fluid's Pseudopotential in double precision.
template <class Visit>
auto with_potential(const Fluid& fluid, const Visit& visit) {
  return std::visit([&](const auto& one) { return visit(Pseudopotential<std::decay_t<decltype(one)>>(one)); }, fluid);
}

inline bool has_two_phases(const Fluid& fluid) {
  return with_potential(fluid, [](const auto& potential) { return potential.coupling() != 0; });
}

/// The kinematic viscosity of the setup's fluid at this density.
inline double viscosity_at(const Setup& setup, double density) {
  return with_potential(setup.fluid, [&](const auto& fluid) { return fluid.viscosity(setup.viscosity, 1 / density); });
}

/// σ of the setup's fluid at this density, as the setup's scheme has it.
inline double sigma_at(const Setup& setup, double density) {
  const double own = with_potential(setup.fluid, [&](const auto& fluid) { return fluid.sigma(density); });
  return setup.scheme == Scheme::conservative ? own : srivastava::sigma(own, setup.viscosity);
}

inline Parameter scheme_parameter(Scheme& scheme) {
  return one_of("scheme", "the form of the cylindrical terms", scheme, {"conservative", "published", "corrected"});
}

}  // namespace axilb::detail
