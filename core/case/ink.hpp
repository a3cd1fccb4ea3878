/// The tables liquid.thinning and liquid.polymer of a case file.
#pragma once

#include "axilb/units.hpp"
#include "case/case_file.hpp"

namespace axilb::detail {

/// Reads both from within this table, once the liquid's viscosity has been read.
void read_ink(Section& liquid, CaseFile& result);

/// Gives the fluid the case's thinning and polymer, in the lattice's units for a step of one second.
void add_ink(const CaseFile& input, const Units& units, TwoFluid& fluid);

}  // namespace axilb::detail
