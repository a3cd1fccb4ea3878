/// The fluids and the time step of a case.
#pragma once

#include "features/lattice_case.hpp"

namespace axilb::detail {

/// Chooses the time step for a case whose cell size is known, and completes its units. `setup` has its grid and its
/// bodies' shapes, and gets its fluid, its viscosity and its gravity.
void choose_two_fluids(LatticeCase& lattice, Setup& setup);

}  // namespace axilb::detail
