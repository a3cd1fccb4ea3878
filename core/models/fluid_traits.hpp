/// What the set-up knows of a fluid, whatever its model.
#pragma once

#include "support/parameters.hpp"

namespace axilb::detail {

/// Each fluid specialises this with its `name`, and with `parameters(fluid)`, which lists them.
template <class Fluid>
struct FluidTraits;

}  // namespace axilb::detail
