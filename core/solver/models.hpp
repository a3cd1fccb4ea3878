/// From a fluid that is chosen at run time to its model.
#pragma once

#include <type_traits>
#include <variant>

#include "axilb/fluid.hpp"

namespace axilb::detail {

/// Calls `visit` with the fluid's model in this precision.
template <class Real = double, class Visit>
auto with_model(const Fluid& fluid, const Visit& visit) {
  return std::visit(
      [&](const auto& one) { return visit(typename std::decay_t<decltype(one)>::template Model<Real>(one)); }, fluid);
}

inline bool has_two_phases(const Fluid& fluid) {
  return with_model(fluid, [](const auto& model) { return model.coupling() != 0; });
}

}  // namespace axilb::detail
