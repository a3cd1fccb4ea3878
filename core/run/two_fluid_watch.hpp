/// The two-fluid model clamps where another would diverge, and its gas is soft. So a run has to watch its limits.
#pragma once

#include "axilb/run.hpp"

namespace axilb::detail {

/// Collective, after a sample has been added to the history. It warns, and keeps the table `bubbles`.
void watch_two_fluids(const Fields& fields, const Experiment& experiment, Records& records);

}  // namespace axilb::detail
