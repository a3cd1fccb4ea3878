/// What only a finished case shows to be unresolved.
#pragma once

#include "features/lattice_case.hpp"

namespace axilb::detail {

/// Warns of a neck that breaks early or late, of the jet of a bursting bubble, and of energy that is lost between the
/// nodes.
void warn_of_unresolved(const LatticeCase& lattice, Solver& solver, Records& records);

}  // namespace axilb::detail
