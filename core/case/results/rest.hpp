/// Whether the liquid of a case has come to rest.
#pragma once

#include "features/lattice_case.hpp"

namespace axilb::detail {

bool is_at_rest(const LatticeCase& lattice, const Table& history);

}  // namespace axilb::detail
