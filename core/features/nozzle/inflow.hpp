/// A nozzle on the lattice.
#pragma once

#include "features/nozzle/nozzle.hpp"

namespace axilb::detail {

/// Adds to the limits on the time step, in seconds, those that the nozzle's drive brings. They end up in order.
void add_limits_of_drive(LatticeCase& lattice);

/// Once the units are settled: gives the setup its inlet, and fills the bore.
void add_nozzle(LatticeCase& lattice, Setup& setup);

}  // namespace axilb::detail
