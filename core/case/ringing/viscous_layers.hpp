/// The grid that a ringing drop or bubble needs for its decay rate. docs/case-files.md has the rule.
#pragma once

#include "features/lattice_case.hpp"

namespace axilb::detail {

/// For a lone body that rings. It must have this radius.
std::optional<Limit> limit_of_viscous_layers(const CaseFile& input, double radius);

/// Warns if the case's grid leaves that rate far off, with what it would take. The case must be on the lattice.
void warn_of_viscous_layers(LatticeCase& lattice);

}  // namespace axilb::detail
