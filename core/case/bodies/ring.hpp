/// A torus round the axis.
#pragma once

#include "input/case_file.hpp"
#include "input/syntax/section.hpp"

namespace axilb::detail {

Polygon read_ring(Section& body, const CaseFile& input);

}  // namespace axilb::detail
