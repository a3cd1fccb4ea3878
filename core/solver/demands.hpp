/// What a setup asks of the machine.
#pragma once

#include "axilb/solver.hpp"
#include "lattice/communicator.hpp"
#include "schedule/plan.hpp"

namespace axilb::detail {

/// The rows that information travels in one step.
int reach_of(const Setup& setup);

Communicator ranks_for(const Execution& execution);

/// Throws InputError if the grid has too few rows for the ranks.
Plan plan_for(const Setup& setup, const Execution& execution, const Tuning& tuning, const Communicator& ranks);

/// The memory that a solver and its fields take, over all ranks.
double bytes_needed(const Setup& setup, const Execution& execution);

}  // namespace axilb::detail
