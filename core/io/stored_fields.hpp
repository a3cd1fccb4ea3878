/// From a snapshot or a checkpoint back to fields. axilb/io.hpp has the public call.
#pragma once

#include "axilb/units.hpp"
#include "io/files.hpp"

namespace axilb::detail {

/// The units of the run that wrote a snapshot or a checkpoint; the lattice's if the file does not tell them.
Units stored_units(const Path& path);

}  // namespace axilb::detail
