/// The surface of a DisturbedSphere.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "axilb/shapes.hpp"
#include "support/legendre.hpp"
#include "support/math.hpp"

namespace axilb::detail {

/// The most that the sizes of the amplitudes may add up to.
constexpr double largest_disturbance = 0.5;

inline double disturbance_of(const DisturbedSphere& sphere) {
  double sum = 0.0;
  for (const auto& mode : sphere.modes) sum += std::abs(mode.second);
  return sum;
}

/// Its outline from pole to pole, at equal angles and with its centre at z = 0.
inline std::vector<Vector> meridian_of(const DisturbedSphere& sphere) {
  constexpr int pieces = 2048;
  std::vector<Vector> points;
  double volume = 0.0;  // over that of the unit sphere
  for (int k = 0; k <= pieces; ++k) {
    const double angle = pi * k / pieces;
    double radius = 1.0;
    for (const auto& [degree, amplitude] : sphere.modes) radius += amplitude * legendre(degree, std::cos(angle));
    points.push_back({radius * std::cos(angle), radius * std::sin(angle)});
    volume += radius * radius * points.back().r * pi / pieces / 2;
  }
  const double scale = sphere.radius / std::cbrt(volume);
  for (Vector& point : points) point = {scale * point.z, scale * point.r};
  return points;
}

/// The distance from a meridian, which is negative within. `x` counts from the centre.
inline double distance_from(const std::vector<Vector>& meridian, Vector x) {
  constexpr int coarse = 16;
  const auto squared_distance = [&](int k) {
    return std::pow(meridian[k].z - x.z, 2) + std::pow(meridian[k].r - x.r, 2);
  };
  const int last = static_cast<int>(meridian.size()) - 1;
  int nearest = 0;
  const auto search = [&](int from, int to, int spacing) {
    for (int k = std::max(0, from); k <= std::min(last, to); k += spacing)
      nearest = squared_distance(k) < squared_distance(nearest) ? k : nearest;
  };
  search(0, last, coarse);
  search(nearest - coarse, nearest + coarse, 1);
  const Vector before = nearest == 0 ? Vector{meridian[1].z, -meridian[1].r} : meridian[nearest - 1];
  const Vector after = nearest == last ? Vector{before.z, -before.r} : meridian[nearest + 1];
  const Vector way{x.z - meridian[nearest].z, x.r - meridian[nearest].r};
  return (way.z * (after.r - before.r) - way.r * (after.z - before.z)) /
         std::hypot(after.z - before.z, after.r - before.r);
}

}  // namespace axilb::detail
