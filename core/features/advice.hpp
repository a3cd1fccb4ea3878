/// Phrases that many warnings share.
#pragma once

#include <string>

#include "axilb/setup.hpp"

namespace axilb::detail {

/// For a case, the time, which is given in its units. Otherwise the step.
std::string moment_of(double step, double time, const Units& units);
std::string moment_of(const Fields& fields, const Units& units);

/// The advice to multiply the time step of the two-fluid model by this factor.
std::string shorter_step(double factor, const Pace& pace, const Units& units);

}  // namespace axilb::detail
