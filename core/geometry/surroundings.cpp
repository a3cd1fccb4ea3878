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

Surroundings::Surroundings(const Setup& setup, const Body& body, const std::vector<bool>& is_open) : setup_(setup) {
  if (body.free_facets().empty()) return;
  find_pieces(body);
  parts_.resize(pieces_.size());
  for (int row = 0; row < setup.grid.nr; ++row) {
    for (int k = starts_[row]; k < starts_[row + 1]; ++k) {
      const Interval columns = pieces_[k].columns;
      Sums& part = parts_[pieces_[k].part = part_of(k)];
      part.volume += columns.count() * cell_volume(setup, row_radius(setup.grid, row));
      const bool touches[] = {columns.begin == 0, columns.end == setup.grid.nz, row == 0, row + 1 == setup.grid.nr};
      for (std::size_t side = 0; side < is_open.size(); ++side)
        part.is_open = part.is_open || (touches[side] && is_open[side]);
    }
  }
  measure_surface(body);
  const auto open = std::max_element(parts_.begin(), parts_.end(), [](const Sums& a, const Sums& b) {
    return std::pair(a.is_open, a.volume) < std::pair(b.is_open, b.volume);
  });
  if (open != parts_.end() && open->area > 0) curvature_ = open->bending / open->area;
}

std::vector<double> Surroundings::hollowness(int row) const {
  std::vector<double> values(setup_.grid.nz, 0.0);
  if (pieces_.empty()) return values;
  for (int k = starts_[row]; k < starts_[row + 1]; ++k) {
    const Sums& part = parts_[part_of(k)];
    if (part.is_open || part.area == 0) continue;
    std::fill(values.begin() + pieces_[k].columns.begin, values.begin() + pieces_[k].columns.end,
              curvature_ - part.bending / part.area);
  }
  return values;
}

void Surroundings::find_pieces(const Body& body) {
  const int nz = setup_.grid.nz;
  const auto join = [&](int one, int other) {
    const auto [kept, dropped] = std::minmax({part_of(one), part_of(other)});
    pieces_[dropped].part = pieces_[one].part = pieces_[other].part = kept;
  };
  for (int row = 0; row < setup_.grid.nr; ++row) {
    const std::vector<double> distances = body.distances(row);
    const std::vector<unsigned char> solid = solid_cells(setup_, row);
    for (int column = 0; column < nz; ++column) {
      if (distances[column] < 0 || solid[column] != 0) continue;
      const int count = static_cast<int>(pieces_.size());
      if (count == starts_[row] || pieces_.back().columns.end < column) pieces_.push_back({{column, column}, count});
      ++pieces_.back().columns.end;
    }
    const int end = starts_.emplace_back(static_cast<int>(pieces_.size()));
    for (int k = starts_[row]; k < end; ++k) {
      for (int below = starts_[std::max(row - 1, 0)]; below < starts_[row]; ++below) {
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

    const double row = std::floor(facet.centre.r + facet.normal.r - setup_.grid.inner_radius);
    const auto column = static_cast<int>(std::floor(facet.centre.z + facet.normal.z));
    if (row < 0 || row >= setup_.grid.nr) continue;
    for (int k = starts_[static_cast<int>(row)]; k < starts_[static_cast<int>(row) + 1]; ++k) {
      if (!pieces_[k].columns.contains(column)) continue;
      Sums& part = parts_[part_of(k)];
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
