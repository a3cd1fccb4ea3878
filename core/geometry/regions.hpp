/// Connected regions of cells, as spans along the rows of the whole grid.
#pragma once

#include <algorithm>
#include <vector>

#include "geometry/cell_map.hpp"

namespace axilb::detail {

struct RowSpan {
  int row = 0;
  Interval columns;
  int region = -1;
  Cell shift;  ///< by whole periods, which puts the span next to the rest of its region
};

class Regions {
 public:
  /// The spans come in the order of their rows and columns. Cells are connected if they share a face, across periodic
  /// edges too.
  Regions(const Setup& setup, std::vector<RowSpan> spans);

  [[nodiscard]] int count() const { return static_cast<int>(endless_.size()); }
  [[nodiscard]] const std::vector<RowSpan>& spans() const { return spans_; }

  /// The cells that each region spans, once it has been put together across the periodic edges.
  [[nodiscard]] std::vector<Window> extents() const;

  /// Whether a region joins its own periodic image.
  [[nodiscard]] bool endless(int region) const { return endless_[region]; }

  /// Visits the spans in a row, which may lie beyond the grid, that reach into these columns, as
  /// `visit(index, image)`. Each comes once for each periodic image that could be near the grid; `image` is the offset
  /// of that image.
  template <class Visit>
  void for_each_in_row(int row, Interval columns, const Visit& visit) const {
    const int home = wraps_r_ ? wrap(row, grid_.nr) : row;
    if (home < 0 || home >= grid_.nr) return;
    const auto end = spans_.begin() + starts_[home + 1];
    for (const int shift : {0, -grid_.nz, grid_.nz}) {
      if (shift != 0 && !wraps_z_) return;
      const auto lies_before = [&](const RowSpan& one) { return one.columns.end + shift <= columns.begin; };
      for (auto span = std::partition_point(spans_.begin() + starts_[home], end, lies_before);
           span != end && span->columns.begin + shift < columns.end; ++span)
        visit(static_cast<int>(span - spans_.begin()), Cell{row - home, shift});
    }
  }

 private:
  void flood(int seed);

  Grid grid_;
  bool wraps_z_;
  bool wraps_r_;
  std::vector<RowSpan> spans_;
  std::vector<int> starts_;  ///< of each row's spans
  std::vector<bool> endless_;
};

}  // namespace axilb::detail
