/// The fields of one simulation, on the grid and in the lattice units of another.
#pragma once

#include "models/flat_interface.hpp"

namespace axilb::detail {

/// The start of a setup that has been checked, as arrays on its own grid.
Start regridded_start(const Setup& setup, const FlatInterface& flat);

}  // namespace axilb::detail
