/// The cells that one rank computes, and what surrounds them.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "axilb/setup.hpp"
#include "geometry/solid_map.hpp"
#include "parallel/communicator.hpp"
#include "support/math.hpp"

namespace axilb::detail {

/// Null is no side at all.
template <class... Kinds>
bool is_a(const Boundary* side) {
  return side != nullptr && (std::holds_alternative<Kinds>(*side) || ...);
}

enum class Place : std::uint8_t { z_min, z_max, r_min, r_max };
constexpr Place places[] = {Place::z_min, Place::z_max, Place::r_min, Place::r_max};

inline std::string name_of(Place place) {
  return std::array{"z_min", "z_max", "r_min", "r_max"}[static_cast<int>(place)];
}

template <class AnySides>
auto& side_at(AnySides& sides, Place place) {
  return *std::array{&sides.z_min, &sides.z_max, &sides.r_min, &sides.r_max}[static_cast<int>(place)];
}

/// The radius of the nodes in a row of the grid.
inline double row_radius(const Grid& grid, int row) { return grid.inner_radius + row + 0.5; }

/// The volume of a cell whose centre has this radius: 2πr, or 1 in planar geometry.
inline double cell_volume(const Setup& setup, double radius) {
  return setup.geometry == Geometry::planar ? 1.0 : 2.0 * pi * radius;
}

/// A rank's rows: its own, and its halo. They are numbered from the first of these.
struct Partition {
  /// One rank with all rows.
  explicit Partition(const Setup& setup) : Partition(setup, {}, {0, setup.grid.nr}, 0) {}
  Partition(const Setup& setup, const Communicator& communicator, Rows mine, int halo_width);

  Communicator ranks;
  int halo;
  int below = Communicator::nobody;  ///< the neighbouring ranks
  int above = Communicator::nobody;
  int first = 0;  ///< the grid's number for row 0; negative if the halo crosses a periodic edge
  int rows = 0;
  Rows owned;
  bool has_r_min = true;  ///< whether its rows end at that side, and not within another rank's
  bool has_r_max = true;
};

class CellMap {
 public:
  /// The setup must outlive the map.
  CellMap(const Setup& setup, const Partition& partition);

  [[nodiscard]] const Setup& setup() const { return setup_; }
  [[nodiscard]] const Partition& partition() const { return partition_; }
  [[nodiscard]] int nz() const { return setup_.grid.nz; }
  [[nodiscard]] double radius(int row) const { return row_radius(setup_.grid, grid_row(row)); }
  [[nodiscard]] Vector position(Cell cell) const { return {cell.column + 0.5, radius(cell.row)}; }

  /// The side that a column or a row lies beyond, if any. Another rank's rows lie beyond none.
  [[nodiscard]] const Boundary* beyond_column(int column) const;
  [[nodiscard]] const Boundary* beyond_row(int row) const;

  /// These take cells up to two beyond the partition; `is_solid` only those that lie beyond no side.
  [[nodiscard]] bool is_solid(Cell cell) const { return solid_[index(cell)] != 0; }
  [[nodiscard]] bool is_fluid(Cell cell) const;

  [[nodiscard]] const SolidMap& solids() const { return solids_; }
  [[nodiscard]] const Solid& solid_at(Cell cell) const { return solids_.solid_at(position(cell)); }

  /// This number over the radius of each row, or 0 in planar geometry.
  template <class Real>
  [[nodiscard]] std::vector<Real> over_radius(double numerator) const {
    std::vector<Real> values(partition_.rows, 0);
    if (setup_.geometry == Geometry::planar) return values;
    for (int row = 0; row < partition_.rows; ++row) values[row] = Real(numerator / radius(row));
    return values;
  }

  /// The mask of the partition, row by row.
  [[nodiscard]] const unsigned char* mask() const { return solid_.data() + index({0, 0}); }

  /// Visits, row by row, the fluid cells that have a neighbour which is not one.
  void for_each_rim_cell(const std::function<void(Cell)>& visit) const;

 private:
  static constexpr int margin = 2;

  [[nodiscard]] std::size_t index(Cell cell) const {
    return static_cast<std::size_t>(cell.row + margin) * static_cast<std::size_t>(nz()) + cell.column;
  }
  [[nodiscard]] int grid_row(int row) const {
    return is_a<Periodic>(&setup_.sides.r_min) ? wrap(partition_.first + row, setup_.grid.nr) : partition_.first + row;
  }

  const Setup& setup_;
  Partition partition_;
  SolidMap solids_;
  std::vector<unsigned char> solid_;
};

}  // namespace axilb::detail
