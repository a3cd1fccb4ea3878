/// Lists of things that belong to cells, such as boundary links.
#pragma once

#include <algorithm>
#include <numeric>

#include "parallel/views.hpp"
#include "support/interval.hpp"

namespace axilb::detail {

/// Items in device memory, which must come sorted by the row and then the column of their member `home`.
template <class Item>
class RowList {
 public:
  RowList(const std::string& label, const std::vector<Item>& items, int rows)
      : items_(to_device(label, items)), starts_(label + "::starts", rows + 1) {
    for (const Item& item : items) ++starts_(item.home.row + 1);
    std::partial_sum(starts_.data(), starts_.data() + rows + 1, starts_.data());
    starts_on_device_ = to_device(label + "::starts", std::vector<int>(starts_.data(), starts_.data() + rows + 1));
  }

  KOKKOS_FORCEINLINE_FUNCTION const Item& operator[](int index) const { return items_(index); }

  /// Applies a stage to the items of one cell.
  template <class Stage, class Step>
  KOKKOS_FORCEINLINE_FUNCTION void apply_at(const Stage& stage, const Step& step, Cell home) const {
    const int end = starts_on_device_(home.row + 1);
    int first = starts_on_device_(home.row);
    for (int last = end; first < last;) {
      const int middle = first + (last - first) / 2;
      if (items_(middle).home.column < home.column) {
        first = middle + 1;
      } else {
        last = middle;
      }
    }
    for (; first < end && items_(first).home.column == home.column; ++first) stage(step, items_(first));
  }

  /// On the host: the indices of the items in these rows.
  [[nodiscard]] Interval within(Rows rows) const { return {starts_(rows.begin), starts_(rows.end)}; }

  /// On a CPU: visits the items in part of a row.
  template <class Visit>
  void for_each(int row, Interval columns, const Visit& visit) const {
    const Item* item = items_.data() + starts_(row);
    const Item* end = items_.data() + starts_(row + 1);
    if (columns.begin > 0) {
      item = std::partition_point(item, end, [&](const Item& one) { return one.home.column < columns.begin; });
    }
    for (; item != end && item->home.column < columns.end; ++item) visit(*item);
  }

  /// On a CPU: applies a stage to them.
  template <class Stage, class Step>
  void apply(const Stage& stage, const Step& step, int row, Interval columns) const {
    for_each(row, columns, [&](const Item& item) { stage(step, item); });
  }

 private:
  View<Item*> items_;
  Kokkos::View<int*, Kokkos::HostSpace> starts_;
  View<int*> starts_on_device_;
};

}  // namespace axilb::detail
