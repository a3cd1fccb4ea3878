/// All fluids, and the way from one that is chosen at run time to its formulas.
#pragma once

#include <type_traits>
#include <variant>

#include "axilb/setup.hpp"
#include "models/shan_chen/fluid_immiscible.hpp"
#include "models/shan_chen/fluid_shan_chen.hpp"
#include "models/srivastava/equations.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail {

inline const char* name_of(const Fluid& fluid) {
  return std::visit([](const auto& one) { return FluidTraits<std::decay_t<decltype(one)>>::name; }, fluid);
}

inline Parameters parameters_of(Fluid& fluid) {
  return std::visit([](auto& one) { return FluidTraits<std::decay_t<decltype(one)>>::parameters(one); }, fluid);
}

inline bool is_two_fluid(const Fluid& fluid) { return std::holds_alternative<TwoFluid>(fluid); }

/// Calls `visit` with a Shan-Chen fluid's Pseudopotential in double precision. Throws InputError for TwoFluid.
template <class Visit>
auto with_potential(const Fluid& fluid, const Visit& visit) {
  using Result = decltype(visit(Pseudopotential<ShanChen>({})));
  return std::visit(
      [&](const auto& one) -> Result {
        using Kind = std::decay_t<decltype(one)>;
        if constexpr (std::is_same_v<Kind, TwoFluid>) {
          throw InputError("the fluid two-fluid has no equation of state; take its pressure from the fields");
        } else {
          return visit(Pseudopotential<Kind>(one));
        }
      },
      fluid);
}

inline bool has_two_phases(const Fluid& fluid) {
  return is_two_fluid(fluid) || with_potential(fluid, [](const auto& potential) { return potential.coupling() != 0; });
}

/// The kinematic viscosity of the setup's gas.
inline double gas_viscosity_of(const Setup& setup, const Phases& phases) {
  if (const auto* two = std::get_if<TwoFluid>(&setup.fluid)) {
    const double ratio = two->outer_viscosity / two->outer_density;
    return two->fill == Phase::gas ? setup.viscosity * ratio : setup.viscosity / ratio;
  }
  return with_potential(setup.fluid,
                        [&](const auto& fluid) { return fluid.viscosity(setup.viscosity, 1 / phases.vapour_density); });
}

/// The pressure of the gas at a flat interface, from which pressures in SI units are counted.
inline double ambient_pressure(const Setup& setup, const Phases& phases) {
  return is_two_fluid(setup.fluid) ? 0.0 : pressure(setup.fluid, phases.vapour_density);
}

/// σ of the setup's fluid at this density, as the setup's scheme has it.
inline double sigma_at(const Setup& setup, double density) {
  const double own = with_potential(setup.fluid, [&](const auto& fluid) { return sigma_of(fluid, density); });
  return setup.scheme == Scheme::conservative ? own : srivastava::sigma(own, setup.viscosity);
}

inline Parameter scheme_parameter(Scheme& scheme) {
  return one_of("scheme", "the form of the cylindrical terms", scheme, {"conservative", "published", "corrected"});
}

}  // namespace axilb::detail
