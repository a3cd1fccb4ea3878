/// How far the polymer is stretched, and whether the model still follows it.
#pragma once

#include <optional>
#include <string>

#include "axilb/run.hpp"

namespace axilb::detail {

/// Whether the solvent has too little of the viscosity. It needs no run, so a case file's check gives it too.
[[nodiscard]] std::optional<std::string> warning_of_solvent(const Setup& setup);

/// Collective, after a sample has been added to the history. It warns, and fills in the column `largest_stretch`.
void watch_polymer(Solver& solver, const Experiment& experiment, Records& records);

}  // namespace axilb::detail
