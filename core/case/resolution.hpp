/// The cell size of a case.
#pragma once

#include <string>
#include <vector>

#include "axilb/units.hpp"
#include "features/lattice_case.hpp"

namespace axilb::detail {

/// The coarsest resolution that meets the limits, unless the case gives its own.
Resolution choose_resolution(const CaseFile& input);

/// One for each limit that is not met.
std::vector<Warning> warnings_of(const Resolution& resolution);

/// The radius of the smallest bubble at the surface of a liquid, if that is thin enough for the burst to make a jet.
std::optional<double> bursting_radius(const CaseFile& input);

}  // namespace axilb::detail
