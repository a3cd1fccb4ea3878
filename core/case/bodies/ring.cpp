#include "case/bodies/ring.hpp"

#include <cmath>

#include "support/math.hpp"

namespace axilb::detail {

Polygon read_ring(Section& body, const CaseFile& input) {
  constexpr int corners = 512;
  const double z = body.quantity("z", kind::length, Range::any(), input.length / 2);
  const double middle = body.quantity("r", kind::length, Range::above(0));
  const double radius = input.is_dimensionless() ? body.quantity("radius", kind::length, Range::above(0), 1.0)
                                                 : body.quantity("radius", kind::length, Range::above(0));
  if (std::isnan(z + middle + radius)) return {};
  if (middle <= radius) body.complain("r", "is that of the ring's middle line, and must be larger than its radius");
  if (middle + radius >= input.radius) body.complain("r", "leaves the ring no room; make domain.radius larger");
  Polygon section;
  for (int k = 0; k < corners; ++k)
    section.points.push_back(
        {z + radius * std::cos(2 * pi * k / corners), middle + radius * std::sin(2 * pi * k / corners)});
  return section;
}

}  // namespace axilb::detail
