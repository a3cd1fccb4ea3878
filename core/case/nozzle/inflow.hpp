/// A nozzle on the lattice.
#pragma once

#include "case/lattice_case.hpp"

namespace axilb::detail {

/// Gives a print head that was described by its ringing the chamber for that. The `softness` is that of FilledBore.
/// Throws InputError.
void fit_chamber(CaseFile& input, double softness);

/// The limits on the time step that a pressure or a head brings, in seconds.
std::vector<two_fluid::StepLimit> limits_of_drive(const CaseFile& input, const Units& units);

/// Once the units are settled: gives the setup its inlet, and fills the bore.
void add_nozzle(LatticeCase& lattice, Setup& setup);

}  // namespace axilb::detail
