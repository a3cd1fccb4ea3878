/// What the tables of heat, dye and swirl share in a case file.
#pragma once

#include "features/case_keys.hpp"

namespace axilb::detail {

/// The keys `z_min`, `z_max` and `r_max`, each of which must name a wall, and `inlet`, whose default is `initial`.
void read_sides(Section& table, const CaseFile& input, const QuantityKind& kind, Range range, Given& given);

/// The key `inlet` alone.
void read_inlet_value(Section& table, const CaseFile& input, const QuantityKind& kind, Range range, Given& given);

/// Whether a body or a solid has a value of this name.
bool is_given_to_any(const CaseFile& input, const std::string& name);

}  // namespace axilb::detail
