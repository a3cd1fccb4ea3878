/// Polygons: what lies in them, and what their edges face.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "axilb/setup.hpp"
#include "support/interval.hpp"

namespace axilb::detail {

/// Two edges that cross or overlap, each given by the index of its first point. Repeated points do no harm.
std::optional<std::pair<std::size_t, std::size_t>> find_self_crossing(const Polygon& polygon);

/// The columns of a row of `nz` cells at this radius whose centres lie in the polygon.
std::vector<Interval> columns_inside(const Polygon& polygon, double r, int nz);

bool contains(const Polygon& polygon, Vector point);

/// Where two faces of an outline meet.
struct Vertex {
  /// Both have unit length.
  struct Face {
    Vector away;    ///< from the vertex
    Vector normal;  ///< pointing outwards
  };

  Vector at;
  Face faces[2];

  /// In radians. It is positive if the vertex points outwards.
  [[nodiscard]] double turn() const;
};

/// In cells. A fillet or a chamfer that is too small for the grid counts as one.
std::vector<Vertex> vertices_of(const Polygon& polygon);

/// A short piece of a polygon's outline.
struct Facet {
  static constexpr double length = 0.25;

  Vector centre;
  Vector normal;  ///< of unit length, pointing outwards
};

/// The outline in order, as far as it lies in the domain.
std::vector<Facet> facets_of(const Polygon& polygon, const Grid& grid);

/// How far it is from a facet, along its normal, to a polygon. It is 0 if the facet lies on or in it.
double distance_to_polygon(const Polygon& polygon, const Facet& facet);

/// Where the way from one point to another first crosses the outline, with the normal that faces back.
std::optional<Facet> first_crossing(const Polygon& polygon, Vector from, Vector to);

/// As `distance_to_polygon`, for the first side of the domain, and that side.
std::pair<double, const Boundary*> distance_to_side(const Setup& setup, const Facet& facet);

}  // namespace axilb::detail
