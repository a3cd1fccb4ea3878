/// The solids of a setup, sorted by place, so that a question about one place does not visit them all.
#pragma once

#include <optional>
#include <vector>

#include "geometry/outline.hpp"

namespace axilb::detail {

class SolidMap {
 public:
  /// No answer looks farther than this, in cells.
  static constexpr double reach = 4.0;

  /// The setup must outlive the map.
  explicit SolidMap(const Setup& setup);

  /// 1 for each solid cell in a row, or in a part of it, and 0 for the others. The row may lie up to two beyond the
  /// grid.
  [[nodiscard]] std::vector<unsigned char> cells(int row) const { return cells(row, {0, setup_.grid.nz}); }
  [[nodiscard]] std::vector<unsigned char> cells(int row, Interval columns) const;

  /// The last one around a point.
  [[nodiscard]] const Solid& solid_at(Vector point) const;

  /// How far it is from a facet, along its normal, to the first solid. It is 0 if the facet lies on or in one, and may
  /// be infinite beyond the reach.
  [[nodiscard]] double distance_ahead(const Facet& facet) const;

  /// On the way from a point in the open to one a cell away: the unit normal, facing back, of the first solid's edge.
  [[nodiscard]] std::optional<Vector> normal_between(Vector from, Vector to) const;

  /// The vertices of all solids' joint outline that point into the fluid, turn by more than 30°, and lie over a cell
  /// from the sides.
  [[nodiscard]] std::vector<Vertex> sharp_edges() const;

 private:
  static constexpr int tile = 16;
  static constexpr int margin = 2;

  [[nodiscard]] Cell tile_of(Vector point) const;
  [[nodiscard]] const std::vector<const Solid*>& near(Vector point) const;

  const Setup& setup_;
  int tiles_along_;
  std::vector<std::vector<const Solid*>> tiles_;  ///< in the order of the setup
  std::vector<std::vector<Interval>> rows_;       ///< the solid columns, in order and apart
};

/// The cells whose centres lie in the box around a shape, or within this distance of it.
Window window_around(const Shape& shape, const Grid& grid, double distance);

}  // namespace axilb::detail
