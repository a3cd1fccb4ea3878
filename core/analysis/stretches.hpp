/// Regions of the grid as stretches of its rows. They are small enough to keep for many frames, and unlike a contour
/// they say which side is inside.
#pragma once

#include <vector>

namespace axilb {
struct Fields;
}

namespace axilb::detail {

/// In cells, and in the frame at rest.
struct Stretch {
  double r = 0.0;
  double z_from = 0.0;
  double z_to = 0.0;
};

/// Both are collective over the ranks, and in the order of r.
std::vector<Stretch> liquid_stretches(const Fields& fields);
std::vector<Stretch> solid_stretches(const Fields& fields);

}  // namespace axilb::detail
