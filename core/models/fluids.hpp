/// All fluids, and the way from one that is chosen at run time to its formulas.
#pragma once

#include <type_traits>
#include <variant>

#include "axilb/setup.hpp"
#include "models/real_fluids/pseudopotential.hpp"
#include "models/shan_chen/fluid_shan_chen.hpp"
#include "models/srivastava/equations.hpp"
#include "models/two_fluid/mixture.hpp"
#include "support/variants.hpp"

namespace axilb::detail {

inline const char* name_of(const Fluid& fluid) {
  return std::visit([](const auto& one) { return FluidTraits<std::decay_t<decltype(one)>>::name; }, fluid);
}

inline Parameters parameters_of(Fluid& fluid) {
  return std::visit([](auto& one) { return FluidTraits<std::decay_t<decltype(one)>>::parameters(one); }, fluid);
}

inline bool is_two_fluid(const Fluid& fluid) { return std::holds_alternative<TwoFluid>(fluid); }

template <class Kind>
inline constexpr bool has_isotherm = std::is_same_v<Kind, CarnahanStarling> || std::is_same_v<Kind, PengRobinson> ||
                                     std::is_same_v<Kind, VanDerWaals> || std::is_same_v<Kind, EquationOfState>;

inline bool is_real_fluid(const Fluid& fluid) {
  return std::visit([](const auto& one) { return has_isotherm<std::decay_t<decltype(one)>>; }, fluid);
}

/// It is null unless that is a real fluid. Throws InputError if the lattice cannot hold it.
inline std::shared_ptr<const Isotherm> isotherm_in(const Fluid& fluid) {
  return std::visit(
      [](const auto& one) -> std::shared_ptr<const Isotherm> {
        if constexpr (has_isotherm<std::decay_t<decltype(one)>>) return isotherm_of(one);
        return nullptr;
      },
      fluid);
}

/// One of each kind that can be named, in the order of Fluid. A user's equation of state cannot, and comes last there.
inline std::vector<Fluid> named_fluids() {
  std::vector<Fluid> fluids = alternatives_of<Fluid>();
  fluids.pop_back();
  return fluids;
}

/// Calls `visit` with a Shan-Chen fluid's Pseudopotential in double precision, for the host. Throws InputError for
/// TwoFluid.
template <class Visit>
auto with_potential(const Fluid& fluid, const Visit& visit) {
  if (const auto* plain = std::get_if<ShanChen>(&fluid)) return visit(Pseudopotential<ShanChen>(*plain));
  const std::shared_ptr<const Isotherm> isotherm = isotherm_in(fluid);
  if (!isotherm) throw InputError("the fluid two-fluid has no equation of state; take its pressure from the fields");
  return visit(Pseudopotential<Isotherm>(*isotherm, isotherm->table.empty() ? nullptr : isotherm->table.data()));
}

inline bool has_two_phases(const Fluid& fluid) {
  const auto* plain = std::get_if<ShanChen>(&fluid);
  return plain == nullptr || plain->G != 0;
}

/// The kinematic viscosity of the setup's gas.
inline double gas_viscosity_of(const Setup& setup) {
  if (const auto* two = std::get_if<TwoFluid>(&setup.fluid)) {
    const double ratio = two->outer_viscosity / two->outer_density;
    return two->fill == Phase::gas ? setup.viscosity * ratio : setup.viscosity / ratio;
  }
  return setup.viscosity;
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
