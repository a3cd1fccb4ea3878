/// The interface within the square between four nodes: marching squares, on the host or on the device.
#pragma once

#include "analysis/surface/padded.hpp"
#include "axilb/analysis.hpp"

namespace axilb::detail {

/// How far the interface is followed. The value is the number of rings of squares around the nodes.
enum class Rim {
  nodes = 0,   ///< to the outermost nodes, and to those beside a solid
  sides = 1,   ///< also across the last half cell to the domain's sides
  closed = 2,  ///< also along the sides and through the solids' outer cells, so that each curve is a loop
};

class Squares {
 public:
  Squares(const FieldArrays& fields, const Padded& marker, Rim rim)
      : marker_(marker),
        grid_(fields.setup->grid),
        first_row_(fields.rows.begin),
        level_(fields.interface_level()),
        is_logistic_(fields.two_fluid() != nullptr),
        rings_(static_cast<int>(rim)) {}

  /// Visits the segments in the square above and ahead of a node, and in those between the node and a side.
  /// A body lies to the left of each, with z to the right and r upwards.
  template <class Visit>
  KOKKOS_FORCEINLINE_FUNCTION void at(Cell node, const Visit& visit) const {
    const Interval rows = owned(first_row_ + node.row, grid_.nr);
    const Interval columns = owned(node.column, grid_.nz);
    for (int row = rows.begin; row < rows.end; ++row) {
      for (int column = columns.begin; column < columns.end; ++column) cut({row, column}, visit);
    }
  }

  /// On a CPU: true only if `at` visits nothing for so many nodes from this one on.
  [[nodiscard]] bool are_uncut(Cell first, int count) const {
    const bool is_last = first.row + 1 == marker_.rows;
    if (is_last && marker_.above != nullptr) return false;
    const int corners = std::min(count + 1, grid_.nz - first.column);
    const std::size_t lower = static_cast<std::size_t>(first.row) * grid_.nz + first.column;
    const int inside = count_inside(lower, corners) + count_inside(lower + (is_last ? 0 : grid_.nz), corners);
    return inside == 0 || (inside == 2 * corners && rings_ < 2);
  }

 private:
  [[nodiscard]] int count_inside(std::size_t first, int count) const {
    std::int64_t inside = 0;
    for (int k = 0; k < count; ++k) inside += marker_.field[first + k] > level_ ? 1 : 0;
    return static_cast<int>(inside);
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Interval owned(int index, int count) const {
    return {index == 0 ? -rings_ : index, index + 1 == count ? index + rings_ : index + 1};
  }

  /// The first ring lies on the sides, and the second just beyond them.
  static KOKKOS_FORCEINLINE_FUNCTION double place(int index, int count) {
    constexpr double hair = 0x1p-10;
    return index < 0 ? hair * (index + 1) : index >= count ? count + hair * (index - count) : index + 0.5;
  }

  /// It is 0 in solids and in the second ring.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION double marker_at(Cell cell) const {
    const bool is_beyond = cell.row < -1 || cell.row > grid_.nr || cell.column < -1 || cell.column > grid_.nz;
    return is_beyond ? 0.0 : marker_({cell.row - first_row_, cell.column});
  }

  /// A function of the marker that is 0 on the interface, and nearly straight across it.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION double height(double marker) const {
    constexpr double slight = 1e-6;
    if (marker == 0) return -slight;
    return is_logistic_ ? log_of_ratio(at_least(slight, marker), at_least(slight, 1 - marker)) : marker - level_;
  }

  template <class Visit>
  KOKKOS_FORCEINLINE_FUNCTION void cut(Cell first, const Visit& visit) const {
    const Cell corners[] = {
        first, {first.row, first.column + 1}, {first.row + 1, first.column + 1}, {first.row + 1, first.column}};
    const double values[] = {marker_at(corners[0]), marker_at(corners[1]), marker_at(corners[2]),
                             marker_at(corners[3])};
    const auto is_in = [&](int k) { return values[k % 4] > level_; };
    if (is_in(0) == is_in(1) && is_in(1) == is_in(2) && is_in(2) == is_in(3)) return;
    if (rings_ < 2 && (values[0] == 0 || values[1] == 0 || values[2] == 0 || values[3] == 0)) return;

    // Both squares of an edge go from its inner end to its outer one, and so find the same bits.
    const auto crossing = [&](int in, int out) {
      const Cell a = corners[in % 4], b = corners[out % 4];
      const double share = height(values[in % 4]) / (height(values[in % 4]) - height(values[out % 4]));
      const Vector from{place(a.column, grid_.nz), place(a.row, grid_.nr)};
      return Vector{from.z + share * (place(b.column, grid_.nz) - from.z),
                    grid_.inner_radius + from.r + share * (place(b.row, grid_.nr) - from.r)};
    };
    for (int last = 4; last < 8; ++last) {
      if (!is_in(last) || is_in(last + 1)) continue;
      int start = last;
      while (is_in(start - 1)) --start;
      visit(Segment{crossing(last, last + 1), crossing(start, start - 1)});
    }
  }

  Padded marker_;
  Grid grid_;
  int first_row_;
  double level_;
  bool is_logistic_;
  int rings_;
};

}  // namespace axilb::detail
