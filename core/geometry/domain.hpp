/// The cells that one rank computes, and what surrounds them.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "axilb/setup.hpp"
#include "lattice/communicator.hpp"

namespace axilb::detail {

/// Null is no side at all.
template <class... Kinds>
bool is_a(const Boundary* side) {
  return side != nullptr && (std::holds_alternative<Kinds>(*side) || ...);
}

template <class... Kinds>
bool has_side(const Setup& setup) {
  const Sides& sides = setup.sides;
  return is_a<Kinds...>(&sides.z_min) || is_a<Kinds...>(&sides.z_max) || is_a<Kinds...>(&sides.r_min) ||
         is_a<Kinds...>(&sides.r_max);
}

/// The radius of the nodes in a row of the grid.
inline double row_radius(const Grid& grid, int row) { return grid.inner_radius + row + 0.5; }

/// The volume of a cell whose centre has this radius: 2πr, or 1 in planar geometry.
inline double cell_volume(const Setup& setup, double radius) {
  return setup.geometry == Geometry::planar ? 1.0 : 2.0 * pi * radius;
}

/// 1 for each solid cell in a row of the grid, and 0 for the others.
std::vector<unsigned char> solid_cells(const Setup& setup, int row);

/// A rank's rows: its own, and its halo. They are numbered from the first of these.
struct Band {
  Band(const Setup& setup, const Communicator& communicator, int halo_width);

  Communicator ranks;
  int halo;
  int below = Communicator::nobody;  ///< the neighbouring ranks
  int above = Communicator::nobody;
  int first = 0;  ///< the grid's number for row 0; negative if the halo crosses a periodic edge
  int rows = 0;
  Rows owned;
};

/// Where a cell is, once periodic edges and mirrors have been undone.
struct Site {
  Cell cell;
  Cell nearest;  ///< the cell itself, or the nearest one in the domain
  bool flipped_z = false;
  bool flipped_r = false;
  const Boundary* side = nullptr;  ///< that it lies beyond; in a corner, a wall comes before an opening
};

class Domain {
 public:
  /// The setup must outlive the domain.
  Domain(const Setup& setup, const Band& band);

  [[nodiscard]] const Setup& setup() const { return setup_; }
  [[nodiscard]] const Band& band() const { return band_; }
  [[nodiscard]] int nz() const { return setup_.grid.nz; }
  [[nodiscard]] double radius(int row) const { return row_radius(setup_.grid, grid_row(row)); }
  [[nodiscard]] Vector position(Cell cell) const { return {cell.column + 0.5, radius(cell.row)}; }

  /// The side that a column or a row lies beyond, if any. Another rank's rows lie beyond none.
  [[nodiscard]] const Boundary* beyond_column(int column) const;
  [[nodiscard]] const Boundary* beyond_row(int row) const;

  /// These take cells up to two beyond the band; `is_solid` only those that lie beyond no side.
  [[nodiscard]] Site resolve(Cell cell) const;
  [[nodiscard]] bool is_solid(Cell cell) const { return solid_[index(cell)] != 0; }
  [[nodiscard]] bool is_fluid(Cell cell) const;

  [[nodiscard]] double contact_angle(Cell solid) const;

  /// The mask of the band, row by row.
  [[nodiscard]] const unsigned char* mask() const { return &solid_[index({0, 0})]; }

  /// Visits, row by row, the fluid cells that have a neighbour which is not one.
  void for_each_rim_cell(const std::function<void(Cell)>& visit) const;

 private:
  static constexpr int margin = 2;

  [[nodiscard]] std::size_t index(Cell cell) const {
    return static_cast<std::size_t>(cell.row + margin) * static_cast<std::size_t>(nz()) + cell.column;
  }
  [[nodiscard]] int grid_row(int row) const {
    return is_a<Periodic>(&setup_.sides.r_min) ? wrap(band_.first + row, setup_.grid.nr) : band_.first + row;
  }

  const Setup& setup_;
  Band band_;
  std::vector<unsigned char> solid_;
};

}  // namespace axilb::detail
