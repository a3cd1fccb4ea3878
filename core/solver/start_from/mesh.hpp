/// Arrays over a whole grid on the host: how to continue them where they have no values, and to read between cells.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "axilb/setup.hpp"

namespace axilb::detail {

class Mesh {
 public:
  using Values = std::vector<double>;
  using Mask = std::vector<unsigned char>;

  /// The mask must outlive it.
  Mesh(const Setup& setup, const Mask& solid);

  [[nodiscard]] std::size_t size() const { return solid_.size(); }
  [[nodiscard]] bool is_solid(std::size_t cell) const { return solid_[cell] != 0; }

  /// The cell that lies so far from another. A side that is not periodic acts as a mirror.
  [[nodiscard]] std::size_t beside(std::size_t cell, int rows, int columns) const;

  /// The cell that holds a point, or the nearest one. Points are in cells from the domain's corner.
  [[nodiscard]] std::size_t cell_at(Vector point) const;

  /// Gives each cell that is solid or not `known` the value of the nearest other one; 0 if there is none.
  [[nodiscard]] Values spread(Values values, Mask known = {}) const;

  /// The signed distance from the zeros of a level, up to `far`. Only the level's values beside them count.
  [[nodiscard]] Values distances(const Values& level, double far) const;

  /// Numbers the connected parts of `inside` from 0, and gives each other cell the number of the nearest.
  [[nodiscard]] Values regions(const Mask& inside) const;

  /// By cubics, since the kinks of straight lines would show in an interface's curvature. A radial component changes
  /// its sign across the axis.
  [[nodiscard]] double interpolate(const Values& values, Vector point, bool is_radial = false) const;

 private:
  [[nodiscard]] std::size_t index(int row, int column) const;
  [[nodiscard]] std::array<std::size_t, 4> neighbours(std::size_t cell) const;

  Grid grid_;
  bool wraps_z_;
  bool wraps_r_;
  bool has_axis_;
  const Mask& solid_;
};

}  // namespace axilb::detail
