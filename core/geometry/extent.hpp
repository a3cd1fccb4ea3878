/// The sizes of shapes, and shapes in other units.
#pragma once

#include "axilb/shapes.hpp"

namespace axilb::detail {

/// The box around a shape. That of a cylinder is endless.
struct Extent {
  double z_min = 0.0;
  double z_max = 0.0;
  double r_min = 0.0;
  double r_max = 0.0;
};

Extent extent_of(const Shape& shape);

/// The shape with all its lengths measured in this unit.
Shape in_units_of(double unit, const Shape& shape);

}  // namespace axilb::detail
