/// How far the polymer is stretched, and whether the model still follows it.
#pragma once

#include "axilb/run.hpp"

namespace axilb::detail {

/// Collective, after a sample has been added to the history. It warns, and fills in the column `largest_stretch`.
void watch_polymer(Solver& solver, const Experiment& experiment, Records& records);

}  // namespace axilb::detail
