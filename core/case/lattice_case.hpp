/// From a case in SI units to one on the lattice.
#pragma once

#include "features/lattice_case.hpp"

namespace axilb::detail {

/// Chooses the resolution. Throws InputError.
LatticeCase put_on_lattice(CaseFile input);

}  // namespace axilb::detail
