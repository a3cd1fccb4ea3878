/// Regions of the grid as stretches of its rows. They are small enough to keep for many frames, and unlike a contour
/// they say which side is inside.
#pragma once

#include <vector>

namespace axilb {
struct Fields;
}

namespace axilb::run {

/// In cells.
struct Span {
  double r = 0.0;
  double z_from = 0.0;
  double z_to = 0.0;
};

/// Both are collective over the ranks, and in the order of r.
std::vector<Span> liquid_spans(const Fields& fields);
std::vector<Span> solid_spans(const Fields& fields);

}  // namespace axilb::run
