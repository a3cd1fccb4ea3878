/// A field with the rows of the neighbouring ranks, for measurements that look around a node.
#pragma once

#include <vector>

#include "analysis/sums.hpp"

namespace axilb::detail {

/// Cells count from this rank's first row. Beyond the grid, it repeats the nearest node.
struct Padded {
  Marker field;
  int rows = 0;
  int columns = 0;
  const double* below = nullptr;  ///< null at a side of the grid
  const double* above = nullptr;

  KOKKOS_FORCEINLINE_FUNCTION double operator()(Cell cell) const {
    const int column = at_least(0, at_most(columns - 1, cell.column));
    if (cell.row < 0 && below != nullptr) return below[column];
    if (cell.row >= rows && above != nullptr) return above[column];
    return field[static_cast<std::size_t>(at_least(0, at_most(rows - 1, cell.row))) * columns + column];
  }
};

/// Copies a field's first row, and behind it its last.
struct OuterRows {
  Padded field;
  KOKKOS_FUNCTION void operator()(int item, double* values) const {
    values[item] = field({item < field.columns ? 0 : field.rows - 1, item % field.columns});
  }
};

/// Pads fields, and keeps the memory of their padding. Collective over the ranks.
class Padding {
 public:
  Padded on_device(const DeviceFields& fields, const Marker& field) {
    const Padded bare{field, fields.rows.count(), fields.nz()};
    if (fields.ranks.size() == 1) return bare;
    std::vector<double> outer(2 * static_cast<std::size_t>(bare.columns));
    update_on_device(fields, 2 * bare.columns, outer, OuterRows{bare});
    device_.push_back(to_device("axilb::analysis::padding", exchanged(fields.ranks, outer)));
    return with_rows(bare, fields.ranks, device_.back().data());
  }

  Padded on_host(const FieldArrays& fields, const double* field) {
    const Padded bare{{field}, fields.rows.count(), fields.nz()};
    if (fields.ranks.size() == 1) return bare;
    std::vector<double> outer(2 * static_cast<std::size_t>(bare.columns));
    for (int item = 0; item < 2 * bare.columns; ++item) OuterRows{bare}(item, outer.data());
    return with_rows(bare, fields.ranks, host_.emplace_back(exchanged(fields.ranks, outer)).data());
  }

 private:
  static std::vector<double> exchanged(const Communicator& ranks, const std::vector<double>& outer) {
    const std::size_t count = outer.size() / 2;
    const int lower = ranks.is_root() ? Communicator::nobody : ranks.rank() - 1;
    const int upper = ranks.rank() + 1 == ranks.size() ? Communicator::nobody : ranks.rank() + 1;
    std::vector<double> beside(outer.size());
    ranks.shift(outer.data() + count, upper, beside.data(), lower, count * sizeof(double));
    ranks.shift(outer.data(), lower, beside.data() + count, upper, count * sizeof(double));
    return beside;
  }

  static Padded with_rows(Padded field, const Communicator& ranks, const double* beside) {
    if (!ranks.is_root()) field.below = beside;
    if (ranks.rank() + 1 < ranks.size()) field.above = beside + field.columns;
    return field;
  }

  std::vector<View<double*>> device_;
  std::vector<std::vector<double>> host_;
};

}  // namespace axilb::detail
