/// The shapes "pool" and "floating" of a case file, which become polygons.
#pragma once

#include "input/case_file.hpp"
#include "input/syntax/section.hpp"

namespace axilb::detail {

Polygon read_pool(Section& body, const CaseFile& input);

/// A pool with a bubble or a drop at rest at its surface, just after their film has gone. It notes that in the case.
Polygon read_floating(Section& body, CaseFile& input);

}  // namespace axilb::detail
