#include "geometry/body.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/cell_map.hpp"
#include "geometry/disturbed_sphere.hpp"

namespace axilb::detail {
namespace {

double length(double z, double r) { return std::sqrt(z * z + r * r); }

double distance(const Sphere& sphere, Vector x) { return length(x.z - sphere.z, x.r) - sphere.radius; }

double distance(const Capsule& capsule, Vector x) {
  const double beyond_cylinder = std::abs(x.z - capsule.z) - (capsule.half_length - capsule.radius);
  return length(std::max(beyond_cylinder, 0.0), x.r) - capsule.radius;
}

/// The nearest point of the surface is found by bisection, within the quadrant of x.
double distance(const Spheroid& spheroid, Vector x) {
  const double a = spheroid.radius_z;
  const double b = spheroid.radius_r;
  const double z = std::abs(x.z - spheroid.z);
  const double r = std::abs(x.r);
  const double scale = length(z / a, r / b) - 1;
  if (std::abs(scale) * std::min(a, b) > Body::horizon) return std::copysign(Body::horizon, scale);

  Vector nearest;
  double share = 0.5;
  for (int halvings = 2; halvings < 28; ++halvings) {
    const double norm = length(1 - share, share);
    const double cosine = (1 - share) / norm;
    const double sine = share / norm;
    nearest = {a * cosine, b * sine};
    const double pull = (r - nearest.r) * b * cosine - (z - nearest.z) * a * sine;
    share += std::copysign(std::ldexp(1.0, -halvings), pull);
  }
  return std::copysign(length(z - nearest.z, r - nearest.r), scale);
}

/// To first order in the slope of the surface.
double distance(const Cylinder& cylinder, Vector x) {
  if (cylinder.amplitude == 0) return x.r - cylinder.radius;
  const double wavenumber = 2 * pi / cylinder.wavelength;
  const double swing = cylinder.radius * cylinder.amplitude;
  const double mean = cylinder.radius * std::sqrt(1 - cylinder.amplitude * cylinder.amplitude / 2);
  return (x.r - mean - swing * std::cos(wavenumber * x.z)) / length(1, swing * wavenumber * std::sin(wavenumber * x.z));
}

/// For each of these columns in the row at r, the distance to the nearest facet, up to `limit`.
std::vector<double> facet_distances(const std::vector<Facet>& facets, double r, Interval columns, double limit) {
  std::vector<double> nearest(columns.count(), limit);
  for (const Facet& facet : facets) {
    const double up = r - facet.centre.r;
    if (std::abs(up) > limit) continue;
    const Interval near =
        columns & Interval{static_cast<int>(facet.centre.z - limit) - 1, static_cast<int>(facet.centre.z + limit) + 1};
    for (int column = near.begin; column < near.end; ++column) {
      const double over = column + 0.5 - facet.centre.z;
      const double aside = std::abs(over * facet.normal.r - up * facet.normal.z) - Facet::length / 2;
      const double apart = length(over * facet.normal.z + up * facet.normal.r, std::max(aside, 0.0));
      nearest[column - columns.begin] = std::min(nearest[column - columns.begin], apart);
    }
  }
  return nearest;
}

/// An edge this close to a solid or a side, in cells, lies against it.
constexpr double against = 1.0;

}  // namespace

Body::Body(const Setup& setup, const SolidMap& solids, const Shape& shape) : setup_(setup), shape_(shape) {
  const auto* cylinder = std::get_if<Cylinder>(&shape);  // The distance from a wave is that from its tangent.
  window_ = window_around(shape, setup.grid, cylinder != nullptr ? setup.grid.nr : horizon + 1);
  const bool is_at_end = window_.columns.begin == 0 || window_.columns.end == setup.grid.nz;
  if (is_a<Periodic>(&setup.sides.z_min) && is_at_end) window_.columns = {0, setup.grid.nz};
  if (is_a<Periodic>(&setup.sides.r_min)) window_.rows = {0, setup.grid.nr};

  if (const auto* sphere = std::get_if<DisturbedSphere>(&shape)) meridian_ = meridian_of(*sphere);
  const auto* polygon = std::get_if<Polygon>(&shape);
  if (polygon == nullptr) return;
  for (const Facet& facet : facets_of(*polygon, setup.grid)) {
    const bool hidden = std::min(solids.distance_ahead(facet), distance_to_side(setup, facet).first) < against;
    (hidden ? wetted_ : free_).push_back(facet);
  }
}

std::vector<double> Body::distances(int row) const {
  const double r = row_radius(setup_.grid, row);
  if (const auto* polygon = std::get_if<Polygon>(&shape_)) return polygon_distances(*polygon, r);
  std::vector<double> result;
  for (int column = window_.columns.begin; column < window_.columns.end; ++column)
    result.push_back(distance_at({column + 0.5, r}));
  return result;
}

double Body::distance_at(Vector x) const {
  const Grid& grid = setup_.grid;
  if (is_a<Periodic>(&setup_.sides.r_min)) x.r = std::abs(std::remainder(x.r, grid.nr));
  const auto to_surface = [&](const auto& shape) {
    using Kind = std::decay_t<decltype(shape)>;
    if constexpr (std::is_same_v<Kind, Polygon>) {
      return horizon;
    } else if constexpr (std::is_same_v<Kind, Cylinder>) {
      return distance(shape, x);
    } else {
      if (is_a<Periodic>(&setup_.sides.z_min)) x.z -= grid.nz * std::nearbyint((x.z - shape.z) / grid.nz);
      if constexpr (std::is_same_v<Kind, DisturbedSphere>) {
        return distance_from(meridian_, {x.z - shape.z, std::abs(x.r)});
      } else {
        return distance(shape, x);
      }
    }
  };
  return std::clamp(std::visit(to_surface, shape_), -horizon, horizon);
}

std::vector<double> Body::polygon_distances(const Polygon& polygon, double r) const {
  const Interval within = window_.columns;
  std::vector<double> result = facet_distances(free_, r, within, horizon);
  std::vector<bool> inside(within.count(), false);
  for (const Interval columns : columns_inside(polygon, r, setup_.grid.nz)) {
    const Interval common = columns & within;
    if (!common.empty()) std::fill_n(inside.begin() + (common.begin - within.begin), common.count(), true);
  }
  // The liquid also fills the sliver between a wetted edge and the wall.
  const std::vector<double> to_wall = facet_distances(wetted_, r, within, against);
  for (int column = 0; column < within.count(); ++column) {
    const bool sliver = to_wall[column] < std::min(against, result[column] - Facet::length);
    if (inside[column] || sliver) result[column] = -result[column];
  }
  return result;
}

bool is_round(const Shape& shape) {
  return std::holds_alternative<Sphere>(shape) || std::holds_alternative<Spheroid>(shape) ||
         std::holds_alternative<DisturbedSphere>(shape);
}

double Body::curvature() const {
  const double turns = setup_.geometry == Geometry::planar ? 0 : 1;  // about the axis
  if (const auto* sphere = std::get_if<Sphere>(&shape_)) return (1 + turns) / sphere->radius;
  if (const auto* sphere = std::get_if<DisturbedSphere>(&shape_)) return (1 + turns) / sphere->radius;
  if (const auto* spheroid = std::get_if<Spheroid>(&shape_)) {
    return (1 + turns) / std::pow(spheroid->radius_z * std::pow(spheroid->radius_r, 1 + turns), 1 / (2 + turns));
  }
  if (const auto* capsule = std::get_if<Capsule>(&shape_)) return turns / capsule->radius;
  if (const auto* cylinder = std::get_if<Cylinder>(&shape_)) return turns / cylinder->radius;
  return 0.0;
}

std::vector<Body> bodies_of(const Setup& setup, const SolidMap& solids) {
  std::vector<Body> bodies;
  bodies.reserve(setup.liquid.size());
  for (const Liquid& liquid : setup.liquid) bodies.emplace_back(setup, solids, liquid.shape);
  return bodies;
}

}  // namespace axilb::detail
