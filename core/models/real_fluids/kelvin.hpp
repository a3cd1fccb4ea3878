/// The tilt of σ with which a drop's vapour obeys Kelvin's law. docs/real-fluids.md has the rule.
#pragma once

#include "models/real_fluids/isotherm.hpp"

namespace axilb::detail {

/// It changes neither the densities nor the tension of a flat interface.
Tilt tilt_for(Isotherm isotherm);

}  // namespace axilb::detail
