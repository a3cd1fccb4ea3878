/// A bubble at rest under a pool's surface, by Young and Laplace's equation (Toba 1959, Princen 1963). A drop that
/// rests on its own pool has the same shape, upside down.
#pragma once

#include <vector>

#include "axilb/shapes.hpp"

namespace axilb::detail {

/// The outline from the body's pole to the rim of its film, and from there along the pool's surface out to `reach`.
/// Lengths are in the radius of a sphere of its volume. z is the height above the far surface, for a bubble.
std::vector<Vector> floating_outline(double bond, double reach);

}  // namespace axilb::detail
