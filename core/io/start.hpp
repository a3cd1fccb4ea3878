/// Starts from fields and files. axilb/start.hpp has the public calls.
#pragma once

#include "axilb/fields.hpp"
#include "axilb/units.hpp"

namespace axilb::detail {

/// A start for a lattice that has these units, from fields that had those. Where both are of one system, lengths and
/// speeds keep their values in it.
Start start_in_units(const Units& units, const Fields& fields, const Units& their_units);

}  // namespace axilb::detail
