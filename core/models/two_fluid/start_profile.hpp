/// The profile that the bodies have at the start.
#pragma once

#include "geometry/body.hpp"
#include "models/two_fluid/walls/walls.hpp"

namespace axilb::detail::two_fluid {

/// A body's own fraction along a row of its window.
std::vector<double> profile_of(const Body& body, int row);

/// The inner fluid's fraction along a row of the grid, through the solids too.
std::vector<double> inner_along(const Setup& setup, const std::vector<Body>& bodies, int row);

/// Adds to the pressure along a row the inner fluid's excess weight, wherever it rests on a floor: a solid, or an end
/// that does not let it go. A pool goes on beyond an open end, which then bears it too.
void add_weight(const Setup& setup, const std::vector<unsigned char>& solid, const std::vector<double>& inner,
                bool is_pool, std::vector<double>& pressure);

/// θ in some face cells, which come in the order of their rows. A polygon ends at a wall, and every body at a side.
/// There θ goes on in a straight line from the fluid.
std::vector<double> levels_at_start(const CellMap& cells, const std::vector<FaceCell>& faces);

}  // namespace axilb::detail::two_fluid
