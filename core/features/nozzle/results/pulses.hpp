/// What each pulse of a nozzle has fired, in SI units: the table that becomes pulses.csv.
#pragma once

#include "axilb/analysis.hpp"
#include "features/nozzle/nozzle.hpp"

namespace axilb::detail {

/// In radii of the exit: a drop at the stand-off needs so much of the domain beyond that.
constexpr double room_for_drop = 3;

/// Whether the case has a stand-off, or pulses after which its nozzle refills.
bool reports_pulses(const CaseFile& input);

/// Throws InputError if no drop could be measured at the stand-off.
void check_pulses(const LatticeCase& lattice);

/// Brings the table up to this sample, after that of the drops. `held` is the volume that hangs on the inlet.
void follow_pulses(const LatticeCase& lattice, double time, double held, double meniscus, Records& records);

bool are_pulses_known(const LatticeCase& lattice, const Records& records);

/// Settles what the run has ended too early for, warns of that, and returns the first pulse's results.
Summary summarise_pulses(const LatticeCase& lattice, Records& records);

}  // namespace axilb::detail
