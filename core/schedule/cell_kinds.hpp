/// What a loop over single cells must know of each: whether it is solid, and whether it may have links.
#pragma once

#include "geometry/cell_map.hpp"
#include "parallel/views.hpp"

namespace axilb::detail {

/// The columns that the steps leave out for now.
struct PausedColumns {
  View<unsigned char*> flags;  ///< empty if there are none

  KOKKOS_FORCEINLINE_FUNCTION bool operator()(int column) const { return flags.extent(0) > 0 && flags(column) != 0; }
};

class CellKinds {
 public:
  CellKinds() = default;
  explicit CellKinds(const CellMap& cells) : rows_(cells.partition().rows), columns_(cells.nz()) {
    if (cells.setup().solids.empty()) return;  // Then no kernel has to wait for a mask.
    std::vector<unsigned char> kinds;
    for (int row = 0; row < rows_; ++row) {
      for (int column = 0; column < columns_; ++column) kinds.push_back(kind_of(cells, {row, column}));
    }
    kinds_ = to_device("axilb::lattice::cell_kinds", kinds);
  }

  /// Whether a cell of the grid touches one of the other kind, solid or fluid.
  static bool is_at_surface(const CellMap& cells, Cell cell) {
    for (int row = cell.row - 1; row <= cell.row + 1; ++row) {
      for (int column = std::max(0, cell.column - 1); column < std::min(cells.nz(), cell.column + 2); ++column) {
        if (cells.is_solid({row, column}) != cells.is_solid(cell)) return true;
      }
    }
    return false;
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION bool is_solid(Cell cell) const { return (kind(cell) & solid) != 0; }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION bool may_have_links(Cell cell) const {
    return cell.row == 0 || cell.row == rows_ - 1 || cell.column == 0 || cell.column == columns_ - 1 ||
           (kind(cell) & surface) != 0;
  }

 private:
  static constexpr unsigned solid = 1;
  static constexpr unsigned surface = 2;

  static unsigned char kind_of(const CellMap& cells, Cell cell) {
    return (cells.is_solid(cell) ? solid : 0) | (is_at_surface(cells, cell) ? surface : 0);
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION unsigned kind(Cell cell) const {
    return kinds_.extent(0) == 0 ? 0U : kinds_(std::int64_t{cell.row} * columns_ + cell.column);
  }

  int rows_ = 0;
  int columns_ = 0;
  View<unsigned char*> kinds_;
};

}  // namespace axilb::detail
