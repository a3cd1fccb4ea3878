#include "geometry/solid_map.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "geometry/cell_map.hpp"
#include "geometry/extent.hpp"

namespace axilb::detail {
namespace {

int index_within(double position, int first, int last) {
  return static_cast<int>(std::clamp(std::floor(position), 1.0 * first, 1.0 * last));
}

void merge_intervals(std::vector<Interval>& intervals) {
  std::sort(intervals.begin(), intervals.end(), [](Interval a, Interval b) { return a.begin < b.begin; });
  std::vector<Interval> merged;
  for (const Interval one : intervals) {
    if (merged.empty() || one.begin > merged.back().end) merged.push_back(one);
    merged.back().end = std::max(merged.back().end, one.end);
  }
  intervals = std::move(merged);
}

}  // namespace

Window window_around(const Shape& shape, const Grid& grid, double distance) {
  const Extent box = extent_of(shape);
  const auto span = [distance](double low, double high, int cells) {
    return Interval{index_within(low - distance, 0, cells), index_within(high + distance + 1, 0, cells)};
  };
  return {span(box.r_min - grid.inner_radius, box.r_max - grid.inner_radius, grid.nr),
          span(box.z_min, box.z_max, grid.nz)};
}

SolidMap::SolidMap(const Setup& setup) : setup_(setup), tiles_along_(setup.grid.nz / tile + 1) {
  if (setup.solids.empty()) return;
  const Grid& grid = setup.grid;
  tiles_.resize(static_cast<std::size_t>(tiles_along_) * (grid.nr / tile + 1));
  rows_.resize(grid.nr + 2 * margin);
  for (const Solid& solid : setup.solids) {
    const Extent box = extent_of(solid.polygon);
    const Cell first = tile_of({box.z_min - reach, box.r_min - reach});
    const Cell last = tile_of({box.z_max + reach, box.r_max + reach});
    for (std::size_t row = first.row; row <= static_cast<std::size_t>(last.row); ++row) {
      for (int column = first.column; column <= last.column; ++column)
        tiles_[row * tiles_along_ + column].push_back(&solid);
    }
    const auto row_at = [&](double r) { return index_within(r - grid.inner_radius, -margin, grid.nr + margin - 1); };
    for (int row = row_at(box.r_min); row <= row_at(box.r_max); ++row) {
      for (const Interval columns : columns_inside(solid.polygon, row_radius(grid, row), grid.nz))
        rows_[row + margin].push_back(columns);
    }
  }
  std::for_each(rows_.begin(), rows_.end(), merge_intervals);
}

Cell SolidMap::tile_of(Vector point) const {
  return {index_within((point.r - setup_.grid.inner_radius) / tile, 0, setup_.grid.nr / tile),
          index_within(point.z / tile, 0, tiles_along_ - 1)};
}

const std::vector<const Solid*>& SolidMap::near(Vector point) const {
  static const std::vector<const Solid*> none;
  const Cell place = tile_of(point);
  return tiles_.empty() ? none : tiles_[static_cast<std::size_t>(place.row) * tiles_along_ + place.column];
}

std::vector<unsigned char> SolidMap::cells(int row, Interval columns) const {
  std::vector<unsigned char> mask(columns.count(), 0);
  if (rows_.empty()) return mask;
  const std::vector<Interval>& solid = rows_.at(row + margin);
  auto one = std::partition_point(solid.begin(), solid.end(), [&](Interval part) { return part.end <= columns.begin; });
  for (; one != solid.end() && one->begin < columns.end; ++one) {
    const Interval common = *one & columns;
    std::fill_n(mask.begin() + (common.begin - columns.begin), common.count(), 1);
  }
  return mask;
}

const Solid& SolidMap::solid_at(Vector point) const {
  const std::vector<const Solid*>& solids = near(point);
  const auto last =
      std::find_if(solids.rbegin(), solids.rend(), [&](const Solid* one) { return contains(one->polygon, point); });
  return last == solids.rend() ? setup_.solids.front() : **last;
}

double SolidMap::distance_ahead(const Facet& facet) const {
  double nearest = std::numeric_limits<double>::infinity();
  for (const Solid* solid : near(facet.centre)) nearest = std::min(nearest, distance_to_polygon(solid->polygon, facet));
  return nearest;
}

std::optional<Vector> SolidMap::normal_between(Vector from, Vector to) const {
  std::optional<Facet> first;
  const auto way_to = [&](const Facet& facet) { return std::hypot(facet.centre.z - from.z, facet.centre.r - from.r); };
  for (const Solid* solid : near(from)) {
    const std::optional<Facet> found = first_crossing(solid->polygon, from, to);
    if (found && (!first || way_to(*found) < way_to(*first))) first = found;
  }
  return first ? std::optional(first->normal) : std::nullopt;
}

std::vector<Vertex> SolidMap::sharp_edges() const {
  constexpr double hair = 1e-3;  // in cells
  const Grid& grid = setup_.grid;
  const auto is_inside = [&](Vector x) {
    const bool has_ends = !is_a<Periodic>(&setup_.sides.z_min);
    const double height = x.r - grid.inner_radius;
    return std::min(height, grid.nr - height) > 1 &&
           (has_ends ? std::min(x.z, grid.nz - x.z) > 1 : x.z >= 0 && x.z < grid.nz);
  };
  const auto is_bare = [&](Vector x, const Vertex::Face& face) {
    const Vector beside{x.z + hair * (10 * face.away.z + face.normal.z),
                        x.r + hair * (10 * face.away.r + face.normal.r)};
    const std::vector<const Solid*>& solids = near(beside);
    return std::none_of(solids.begin(), solids.end(), [&](const Solid* one) { return contains(one->polygon, beside); });
  };

  // Solids that share a vertex may each bring one of its faces, or both bring the same.
  std::map<std::pair<long, long>, std::pair<Vector, std::vector<Vertex::Face>>> bare;
  for (const Solid& solid : setup_.solids) {
    for (const Vertex& vertex : vertices_of(solid.polygon)) {
      if (!is_inside(vertex.at)) continue;
      auto& [at, faces] = bare[{std::lround(vertex.at.r / hair), std::lround(vertex.at.z / hair)}];
      at = vertex.at;
      for (const Vertex::Face& face : vertex.faces) {
        const auto is_same = [&](const Vertex::Face& other) {
          return std::hypot(face.away.z - other.away.z, face.away.r - other.away.r) < hair;
        };
        if (is_bare(vertex.at, face) && std::none_of(faces.begin(), faces.end(), is_same)) faces.push_back(face);
      }
    }
  }
  std::vector<Vertex> edges;
  for (const auto& entry : bare) {
    const auto& [at, faces] = entry.second;
    if (faces.size() != 2) continue;
    if (const Vertex edge{at, {faces[0], faces[1]}}; edge.turn() > pi / 6 + hair) edges.push_back(edge);
  }
  return edges;
}

}  // namespace axilb::detail
