/// The values with which a field in the bulk starts.
#pragma once

#include "features/carried/faces.hpp"
#include "geometry/body.hpp"

namespace axilb::detail::two_fluid {

/// In one fluid, along a row of the grid, counted from the origin. Where bodies overlap, the later one holds.
std::vector<double> first_values(const Setup& setup, const std::vector<Body>& bodies, const BulkValues& values,
                                 Phase phase, int row);

}  // namespace axilb::detail::two_fluid
