/// Phrases that many warnings share.
#pragma once

#include <string>

#include "axilb/units.hpp"

namespace axilb::detail {

/// A time in the units of a case, and else the step.
std::string moment_of(double step, const Units& units);

/// The advice to multiply a time step of the two-fluid model by this factor.
std::string shorter_step(double factor, const Units& units);

}  // namespace axilb::detail
