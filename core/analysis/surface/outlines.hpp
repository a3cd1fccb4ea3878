/// Outlines for pictures.
#pragma once

#include <vector>

#include "axilb/analysis.hpp"

namespace axilb::detail {

/// Loops around the bodies, closed along the sides and within solids. They run anticlockwise, and clockwise around a
/// hole. Points that lie within a fiftieth of a cell of a straight line are left out. Collective over the ranks.
std::vector<Curve> loops_around_bodies(const Fields& fields);

}  // namespace axilb::detail
