#include "geometry/extent.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "geometry/disturbed_sphere.hpp"

namespace axilb::detail {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();

Extent box(const Sphere& one) { return {one.z - one.radius, one.z + one.radius, 0.0, one.radius}; }
Extent box(const Spheroid& one) { return {one.z - one.radius_z, one.z + one.radius_z, 0.0, one.radius_r}; }
Extent box(const Capsule& one) { return {one.z - one.half_length, one.z + one.half_length, 0.0, one.radius}; }
Extent box(const Cylinder& one) { return {-endless, endless, 0.0, one.radius}; }
Extent box(const Polygon& polygon) {
  Extent extent{endless, -endless, endless, -endless};
  for (const auto& [z, r] : polygon.points) {
    extent = {std::min(extent.z_min, z), std::max(extent.z_max, z), std::min(extent.r_min, r),
              std::max(extent.r_max, r)};
  }
  return extent;
}

Extent box(const DisturbedSphere& one) {
  const Extent around = box(Polygon{meridian_of(one)});
  return {one.z + around.z_min, one.z + around.z_max, 0.0, around.r_max};
}

/// Rounds to 2^-20 of the unit, so that a length that is a whole number of cells stays one however it was written.
struct Rescale {
  double unit;

  [[nodiscard]] double length(double value) const { return std::ldexp(std::round(std::ldexp(value / unit, 20)), -20); }

  Shape operator()(const Sphere& one) const { return Sphere{length(one.z), length(one.radius)}; }
  Shape operator()(const Spheroid& one) const {
    return Spheroid{length(one.z), length(one.radius_z), length(one.radius_r)};
  }
  Shape operator()(const Capsule& one) const {
    return Capsule{length(one.z), length(one.half_length), length(one.radius)};
  }
  Shape operator()(const Cylinder& one) const {
    return Cylinder{length(one.radius), one.amplitude, length(one.wavelength)};
  }
  Shape operator()(const DisturbedSphere& one) const {
    return DisturbedSphere{length(one.z), length(one.radius), one.modes};
  }
  Shape operator()(Polygon polygon) const {
    for (Vector& point : polygon.points) point = {length(point.z), length(point.r)};
    return polygon;
  }
};

}  // namespace

Extent extent_of(const Shape& shape) {
  return std::visit([](const auto& one) { return box(one); }, shape);
}

Shape in_units_of(double unit, const Shape& shape) { return std::visit(Rescale{unit}, shape); }

}  // namespace axilb::detail
