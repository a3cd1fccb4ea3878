/// What a setup asks of the machine.
#pragma once

#include <string>

#include "axilb/solver.hpp"
#include "lattice/communicator.hpp"
#include "schedule/plan.hpp"

namespace axilb::detail {

/// The rows that information travels in one step.
int reach_of(const Setup& setup);

Communicator ranks_for(const Execution& execution);

/// Throws InputError if the grid has too few rows for the ranks.
Plan plan_for(const Setup& setup, const Execution& execution, const Tuning& tuning, const Communicator& ranks);

/// Throws InputError on all ranks if they cannot have so many bytes between them. `what` needs them.
void require_memory(const Communicator& ranks, double bytes, const std::string& what, const std::string& remedy);

}  // namespace axilb::detail
