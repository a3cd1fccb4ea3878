#include "geometry/surroundings.hpp"

#include <cmath>

#include "geometry/cell_map.hpp"

namespace axilb::detail {
namespace {

/// Half of the angle by which an outline turns from a facet to its neighbour. Where it ends on a mirror, the neighbour
/// is the facet's own image.
double half_turn(const Setup& setup, const Facet& facet, const Facet& neighbour) {
  const Vector way{neighbour.centre.z - facet.centre.z, neighbour.centre.r - facet.centre.r};
  const Vector change{neighbour.normal.z - facet.normal.z, neighbour.normal.r - facet.normal.r};
  constexpr double near = 2 * Facet::length;
  if (std::hypot(way.z, way.r) < near) {
    return std::copysign(std::asin(std::min(1.0, std::hypot(change.z, change.r) / 2)),
                         change.z * way.z + change.r * way.r);
  }
  const double height = facet.centre.r - setup.grid.inner_radius;
  const double gaps[] = {facet.centre.z, setup.grid.nz - facet.centre.z, height, setup.grid.nr - height};
  const double inwards[] = {facet.normal.z, -facet.normal.z, facet.normal.r, -facet.normal.r};
  for (const Place place : places) {
    const int side = static_cast<int>(place);
    if (gaps[side] < near && is_a<FreeSlip>(&side_at(setup.sides, place))) return std::asin(inwards[side]);
  }
  return 0.0;
}

}  // namespace

Surroundings::Surroundings(const Setup& setup, const SolidMap& solids, const Body& body,
                           const std::vector<bool>& is_open)
    : setup_(setup), window_(body.window()) {
  if (body.free_facets().empty()) return;
  find_pieces(solids, body);
  parts_.resize(pieces_.size());
  const auto& [rows, within] = window_;
  const bool is_inner[] = {within.begin > 0, within.end<setup.grid.nz, rows.begin> 0, rows.end < setup.grid.nr};
  for (int row = rows.begin; row < rows.end; ++row) {
    for (int k = pieces_in(row).begin; k < pieces_in(row).end; ++k) {
      const Interval columns = pieces_[k].columns;
      Part& part = parts_[pieces_[k].part = part_of(k)];
      part.volume += columns.count() * cell_volume(setup, row_radius(setup.grid, row));
      const bool touches[] = {columns.begin == within.begin, columns.end == within.end, row == rows.begin,
                              row + 1 == rows.end};
      for (std::size_t side = 0; side < is_open.size(); ++side)
        part.is_open = part.is_open || (touches[side] && (is_open[side] || is_inner[side]));
    }
  }
  measure_surface(body);
  const auto open = std::max_element(parts_.begin(), parts_.end(), [](const Part& a, const Part& b) {
    return std::pair(a.is_open, a.volume) < std::pair(b.is_open, b.volume);
  });
  if (open != parts_.end() && open->area > 0) curvature_ = open->bending / open->area;
}

std::vector<double> Surroundings::hollowness(int row) const {
  std::vector<double> values(window_.columns.count(), 0.0);
  if (pieces_.empty()) return values;
  for (int k = pieces_in(row).begin; k < pieces_in(row).end; ++k) {
    const Part& part = parts_[part_of(k)];
    if (part.is_open || part.area == 0) continue;
    std::fill_n(values.begin() + (pieces_[k].columns.begin - window_.columns.begin), pieces_[k].columns.count(),
                curvature_ - part.bending / part.area);
  }
  return values;
}

void Surroundings::find_pieces(const SolidMap& solids, const Body& body) {
  const int nz = setup_.grid.nz;
  const auto join = [&](int one, int other) {
    const auto [kept, dropped] = std::minmax({part_of(one), part_of(other)});
    pieces_[dropped].part = pieces_[one].part = pieces_[other].part = kept;
  };
  const auto& [rows, within] = window_;
  for (int row = rows.begin; row < rows.end; ++row) {
    const std::vector<double> distances = body.distances(row);
    const std::vector<unsigned char> solid = solids.cells(row, within);
    const int first = starts_.back();
    for (int column = within.begin; column < within.end; ++column) {
      if (distances[column - within.begin] < 0 || solid[column - within.begin] != 0) continue;
      const int count = static_cast<int>(pieces_.size());
      if (count == first || pieces_.back().columns.end < column) pieces_.push_back({{column, column}, count});
      ++pieces_.back().columns.end;
    }
    const int end = starts_.emplace_back(static_cast<int>(pieces_.size()));
    for (int k = first; k < end; ++k) {
      for (int below = pieces_in(std::max(row - 1, rows.begin)).begin; below < first; ++below) {
        if (!(pieces_[k].columns & pieces_[below].columns).empty()) join(k, below);
      }
      const bool wraps =
          is_a<Periodic>(&setup_.sides.z_min) && pieces_[k].columns.begin == 0 && pieces_.back().columns.end == nz;
      if (wraps) join(k, end - 1);
    }
  }
}

/// The curvature is the turn of the outline, plus n_r/r about the axis.
void Surroundings::measure_surface(const Body& body) {
  const std::vector<Facet>& facets = body.free_facets();
  for (std::size_t index = 0; index < facets.size(); ++index) {
    const Facet& facet = facets[index];
    const double turn = half_turn(setup_, facet, facets[(index + 1) % facets.size()]) +
                        half_turn(setup_, facet, facets[(index + facets.size() - 1) % facets.size()]);

    const auto row = static_cast<int>(std::floor(facet.centre.r + facet.normal.r - setup_.grid.inner_radius));
    const auto column = static_cast<int>(std::floor(facet.centre.z + facet.normal.z));
    if (!window_.rows.contains(row)) continue;
    for (int k = pieces_in(row).begin; k < pieces_in(row).end; ++k) {
      if (!pieces_[k].columns.contains(column)) continue;
      Part& part = parts_[part_of(k)];
      const double girth = cell_volume(setup_, facet.centre.r);
      part.area += girth * Facet::length;
      part.bending += girth * turn;
      if (setup_.geometry == Geometry::axisymmetric) part.bending += 2 * pi * facet.normal.r * Facet::length;
    }
  }
}

int Surroundings::part_of(int piece) const {
  while (pieces_[piece].part != piece) piece = pieces_[piece].part;
  return piece;
}

}  // namespace axilb::detail
