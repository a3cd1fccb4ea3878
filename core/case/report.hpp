/// What can be said of a case before it runs.
#pragma once

#include <string>

#include "features/lattice_case.hpp"

namespace axilb::detail {

/// The case's dimensionless numbers, its resolution and the reasons for it, and what a run would cost.
std::string report_on(const LatticeCase& lattice, const Execution& execution);

}  // namespace axilb::detail
