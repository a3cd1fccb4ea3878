/// Small runs that tell a fluid's phases before there is a solver.
#pragma once

#include "models/flat_interface.hpp"

namespace axilb::detail {

/// Relaxes a flat interface with the setup's fluid and scheme, or recalls the result.
/// Throws InputError if the fluid has no stable interface.
FlatInterface flat_interface(const Setup& setup);

}  // namespace axilb::detail
