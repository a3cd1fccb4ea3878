#include "geometry/outline.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "support/math.hpp"

namespace axilb::detail {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// Outlines closer than this, in cells, touch.
constexpr double touching = 1e-6;

Vector operator-(Vector a, Vector b) { return {a.z - b.z, a.r - b.r}; }
double dot(Vector a, Vector b) { return a.z * b.z + a.r * b.r; }
double cross(Vector a, Vector b) { return a.z * b.r - a.r * b.z; }

struct Edge {
  Vector from;
  Vector to;
  std::size_t index;  ///< of `from` in the polygon
};

std::vector<Edge> edges_of(const Polygon& polygon) {
  std::vector<Edge> edges;
  const auto& points = polygon.points;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vector next = points[(i + 1) % points.size()];
    if (next.z != points[i].z || next.r != points[i].r) edges.push_back({points[i], next, i});
  }
  return edges;
}

/// 1 if the outline runs anticlockwise, and else −1.
double sense_of(const std::vector<Edge>& edges) {
  double area = 0.0;
  for (const Edge& edge : edges) area += cross(edge.from, edge.to);
  return area > 0 ? 1 : -1;
}

/// The values of s, in order, at which the line origin + s·direction crosses the outline. Its direction has length 1.
std::vector<double> crossings(const Polygon& polygon, Vector origin, Vector direction) {
  std::vector<double> found;
  if (polygon.points.empty()) return found;
  Vector last = polygon.points.back() - origin;
  for (const Vector point : polygon.points) {
    const Vector next = point - origin;
    const double before = cross(direction, last);
    const double after = cross(direction, next);
    if ((before > 0) != (after > 0)) {
      found.push_back(dot(direction, last) + dot(direction, next - last) * before / (before - after));
    }
    last = next;
  }
  std::sort(found.begin(), found.end());
  return found;
}

bool meet(const Edge& a, const Edge& b) {
  const auto straddles = [](const Edge& edge, const Edge& line) {
    const Vector along = line.to - line.from;
    return cross(along, edge.from - line.from) * cross(along, edge.to - line.from) <= 0;
  };
  const auto overlap = [&](double Vector::*axis) {
    return std::max(a.from.*axis, a.to.*axis) >= std::min(b.from.*axis, b.to.*axis) &&
           std::max(b.from.*axis, b.to.*axis) >= std::min(a.from.*axis, a.to.*axis);
  };
  return overlap(&Vector::z) && overlap(&Vector::r) && straddles(a, b) && straddles(b, a);
}

bool doubles_back(const Edge& a, const Edge& b) {
  return cross(a.to - a.from, b.to - b.from) == 0 && dot(a.to - a.from, b.to - b.from) < 0;
}

/// The part of an edge that lies in the domain, as shares of its length.
std::pair<double, double> clip(const Edge& edge, const Grid& grid) {
  double first = 0.0;
  double last = 1.0;
  const auto keep = [&](double from, double to, double low, double high) {
    if (from == to) {
      if (from < low || from > high) last = -1;
      return;
    }
    const double at_low = (low - from) / (to - from);
    const double at_high = (high - from) / (to - from);
    first = std::max(first, std::min(at_low, at_high));
    last = std::min(last, std::max(at_low, at_high));
  };
  keep(edge.from.z, edge.to.z, 0, grid.nz);
  keep(edge.from.r, edge.to.r, grid.inner_radius, grid.inner_radius + grid.nr);
  return {first, last};
}

/// A fillet or a chamfer that is too small for the grid becomes the one vertex in which its two faces would meet.
std::vector<Vertex> sharpened(std::vector<Vertex> vertices) {
  constexpr double least_radius = 1.5;  // in cells
  constexpr double most_turn = 0.75 * pi;
  const auto is_apart = [](const Vertex& a, const Vertex& b) {
    const Vector way = b.at - a.at;
    return std::min(a.turn(), b.turn()) < 1e-3 || std::hypot(way.z, way.r) > least_radius * (a.turn() + b.turn()) / 2;
  };
  if (const auto gap = std::adjacent_find(vertices.begin(), vertices.end(), is_apart); gap != vertices.end())
    std::rotate(vertices.begin(), gap + 1, vertices.end());
  std::vector<Vertex> result;
  for (auto first = vertices.begin(); first != vertices.end();) {
    const auto last = std::min(std::adjacent_find(first, vertices.end(), is_apart), vertices.end() - 1);
    const double turn =
        std::accumulate(first, last + 1, 0.0, [](double sum, const Vertex& one) { return sum + one.turn(); });
    if (first == last || turn > most_turn) {
      result.insert(result.end(), first, last + 1);
    } else {
      const Vector a = first->faces[0].away, b = last->faces[1].away;
      const double along = cross(last->at - first->at, b) / cross(a, b);
      result.push_back({{first->at.z + along * a.z, first->at.r + along * a.r}, {first->faces[0], last->faces[1]}});
    }
    first = last + 1;
  }
  return result;
}

}  // namespace

std::optional<std::pair<std::size_t, std::size_t>> find_self_crossing(const Polygon& polygon) {
  const std::vector<Edge> edges = edges_of(polygon);
  // Edges are compared only where they overlap along a slanted axis, which no straight wall is likely to stand on.
  std::vector<std::pair<std::pair<double, double>, std::size_t>> shadows;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Vector axis{0.8, 0.61803};
    shadows.emplace_back(std::minmax({dot(axis, edges[i].from), dot(axis, edges[i].to)}), i);
  }
  std::sort(shadows.begin(), shadows.end());
  for (auto one = shadows.begin(); one != shadows.end(); ++one) {
    for (auto other = one + 1; other != shadows.end() && other->first.first <= one->first.second; ++other) {
      const auto [i, k] = std::minmax(one->second, other->second);
      const bool adjacent = k == i + 1 || k - i + 1 == edges.size();
      if (adjacent ? doubles_back(edges[i], edges[k]) : meet(edges[i], edges[k])) {
        return std::pair{edges[i].index, edges[k].index};
      }
    }
  }
  return std::nullopt;
}

std::vector<Interval> columns_inside(const Polygon& polygon, double r, int nz) {
  const std::vector<double> edges = crossings(polygon, {0, r}, {1, 0});
  const auto column = [&](double z) { return static_cast<int>(std::clamp(std::ceil(z - 0.5), 0.0, 1.0 * nz)); };
  std::vector<Interval> inside;
  for (std::size_t i = 0; i + 1 < edges.size(); i += 2) inside.push_back({column(edges[i]), column(edges[i + 1])});
  return inside;
}

bool contains(const Polygon& polygon, Vector point) {
  const std::vector<double> edges = crossings(polygon, {0, point.r}, {1, 0});
  return (std::upper_bound(edges.begin(), edges.end(), point.z) - edges.begin()) % 2 == 1;
}

double Vertex::turn() const {
  return std::atan2(-dot(faces[0].normal, faces[1].away), -dot(faces[0].away, faces[1].away));
}

std::vector<Vertex> vertices_of(const Polygon& polygon) {
  const std::vector<Edge> edges = edges_of(polygon);
  const double outwards = sense_of(edges);
  const auto face_of = [=](const Edge& edge, double way) {
    const Vector along = edge.to - edge.from;
    const double length = std::hypot(along.z, along.r);
    return Vertex::Face{{way * along.z / length, way * along.r / length},
                        {outwards * along.r / length, -outwards * along.z / length}};
  };
  std::vector<Vertex> vertices;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    const Edge& next = edges[(i + 1) % edges.size()];
    vertices.push_back({next.from, {face_of(edges[i], -1), face_of(next, 1)}});
  }
  return sharpened(std::move(vertices));
}

std::vector<Facet> facets_of(const Polygon& polygon, const Grid& grid) {
  const std::vector<Edge> edges = edges_of(polygon);
  const double outwards = sense_of(edges);

  std::vector<Facet> facets;
  double ahead = Facet::length / 2;  // of the next facet's centre, along the outline
  for (const Edge& edge : edges) {
    const auto [first, last] = clip(edge, grid);
    if (last <= first) continue;
    const Vector along = edge.to - edge.from;
    const double length = std::hypot(along.z, along.r);
    const Vector normal{outwards * along.r / length, -outwards * along.z / length};
    const double inside = (last - first) * length;
    for (; ahead < inside; ahead += Facet::length) {
      const double share = first + ahead / length;
      facets.push_back({{edge.from.z + share * along.z, edge.from.r + share * along.r}, normal});
    }
    ahead -= inside;
  }
  return facets;
}

double distance_to_polygon(const Polygon& polygon, const Facet& facet) {
  const std::vector<double> edges = crossings(polygon, facet.centre, facet.normal);
  const auto ahead = std::upper_bound(edges.begin(), edges.end(), touching);
  if ((edges.end() - ahead) % 2 == 1) return 0.0;
  return ahead == edges.end() ? infinity : *ahead;
}

std::optional<Facet> first_crossing(const Polygon& polygon, Vector from, Vector to) {
  const Vector way = to - from;
  std::optional<Facet> crossing;
  double nearest = 1 + touching;
  Vector last = polygon.points.back() - from;
  for (const Vector point : polygon.points) {
    const Vector start = std::exchange(last, point - from);
    const Vector along = last - start;
    if ((cross(way, start) > 0) == (cross(way, last) > 0)) continue;
    const double share = cross(start, along) / cross(way, along);
    if (share < -touching || share >= nearest) continue;
    nearest = share;
    const double length = std::copysign(std::hypot(along.z, along.r), cross(way, along));
    crossing = {{from.z + share * way.z, from.r + share * way.r}, {-along.r / length, along.z / length}};
  }
  return crossing;
}

std::pair<double, const Boundary*> distance_to_side(const Setup& setup, const Facet& facet) {
  const auto reach = [](double position, double step, double extent) {
    return step == 0 ? infinity : ((step > 0 ? extent : 0.0) - position) / step;
  };
  const Sides& sides = setup.sides;
  const double along = reach(facet.centre.z, facet.normal.z, setup.grid.nz);
  const double across = reach(facet.centre.r - setup.grid.inner_radius, facet.normal.r, setup.grid.nr);
  const double nearest = std::min(along, across);
  const Boundary& end = facet.normal.z > 0 ? sides.z_max : sides.z_min;
  const Boundary& flank = facet.normal.r > 0 ? sides.r_max : sides.r_min;
  return {nearest < touching ? 0.0 : nearest, along < across ? &end : &flank};
}

}  // namespace axilb::detail
