/// The profile that the bodies have at the start.
#pragma once

#include "geometry/body.hpp"
#include "models/two_fluid/walls/walls.hpp"

namespace axilb::detail::two_fluid {

/// A body's own fraction along a row of its window.
std::vector<double> profile_of(const Body& body, int row);

/// θ in some face cells, which come in the order of their rows. A polygon ends at a wall, and every body at a side.
/// There θ goes on in a straight line from the fluid.
std::vector<double> levels_at_start(const CellMap& cells, const std::vector<FaceCell>& faces);

}  // namespace axilb::detail::two_fluid
