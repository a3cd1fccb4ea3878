/// A lone drop that rings, beside exact theory.
#pragma once

#include "features/lattice_case.hpp"

namespace axilb::detail {

/// Whether the case is one sphere or spheroid at rest, with nothing acting on it.
bool is_lone_drop(const CaseFile& input);

/// The degree of the first body's largest disturbance, or 0.
int ringing_mode(const CaseFile& input);

/// That mode, in the units of the inner fluid. Throws InputError if the exact theory does not cover the fluids.
Oscillation exact_ringing(const CaseFile& input, double radius);

/// The columns `quadrupole`, `radius` and `pressure_jump`, and `mode_2` and so on.
Row observe_ringing(const LatticeCase& lattice, const Fields& fields);

/// The frequency, the decay rate and the pressure jump, measured and in theory. It warns if a drop that should have
/// rung has no frequency.
Summary summarise_ringing(const LatticeCase& lattice, Records& records);

}  // namespace axilb::detail
