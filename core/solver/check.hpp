/// The parts of `check`. Each throws InputError.
#pragma once

#include <string>

#include "axilb/setup.hpp"

namespace axilb::detail {

/// The fluid, the viscosity and the scheme.
void check_fluid(const Setup& setup);

/// The solids and the liquid, on a grid that has been checked.
void check_shapes(const Setup& setup);

void check_contact_angle(double degrees, const std::string& owner);

}  // namespace axilb::detail
