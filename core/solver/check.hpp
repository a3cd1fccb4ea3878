/// Whether a setup can be run. Each function throws InputError.
#pragma once

#include "axilb/solver.hpp"
#include "axilb/units.hpp"

namespace axilb::detail {

/// All that the solver's constructor checks, with no need for the grid's memory. The others are its parts.
/// Given SI units, the messages about shapes use them.
void check(const Setup& setup, const Execution& execution, const Units& units = {});

/// The fluid, the viscosity and the scheme.
void check_fluid(const Setup& setup);

/// The solids and the liquid, on a grid that has been checked.
void check_shapes(const Setup& setup, const Units& units);

}  // namespace axilb::detail
