/// When a nozzle is ready for the next drop, and when its drops repeat.
#pragma once

#include "features/nozzle/nozzle.hpp"

namespace axilb::detail {

/// From a pulse's start until the meniscus stays still, or NaN if the history does not show that before `until`.
/// It has then regained nearly all of the `fired` volume, and has lost nearly all of the pulse's speed.
double settling_time(const LatticeCase& lattice, const Table& history, double start, double until, double fired);

/// Whether the last pulses whose outcome is known have all fired the same drop, or all none.
bool do_drops_repeat(const LatticeCase& lattice, const Table& pulses);

}  // namespace axilb::detail
