/// Cuts the rows of a window into spans of like cells, on the device.
#pragma once

#include "geometry/regions.hpp"
#include "parallel/launch.hpp"
#include "parallel/views.hpp"

namespace axilb::detail::two_fluid {

/// Of a row. More are given room when they come.
constexpr std::size_t usual_spans = 4;

/// `sort(cell)` is a cell's region, or −1. If `Sort::is_cheap`, a CPU first asks it for many cells at once.
template <class Sort>
struct ScanRow {
  Sort sort;
  Window window;
  View<RowSpan**> spans;  ///< as many of each row's as there is room for
  View<int*> counts;

  KOKKOS_FUNCTION void operator()(int item) const {
    const int row = window.rows.begin + item;
    const int end = window.columns.end;
    int count = 0;
    RowSpan span{row, window.columns, -1, {}};
    const auto close = [&](int column, int next) {
      span.columns.end = column;
      if (span.region >= 0 && count < spans.extent_int(1)) spans(item, count) = span;
      count += span.region >= 0 ? 1 : 0;
      span = {row, {column, end}, next, {}};
    };
    for (int first = window.columns.begin; first < end; first += block) {
      if (first + block <= end && is_all(span.region, row, first)) continue;
      for (int z = first; z < end && z < first + block; ++z) {
        if (const int region = sort({row, z}); region != span.region) close(z, region);
      }
    }
    close(end, -1);
    counts(item) = count;
  }

 private:
  static constexpr int block = 32;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION bool is_all(int region, int row, int first) const {
    if (!device_is_cpu || !Sort::is_cheap) return false;
    int others = 0;
    for (int k = 0; k < block; ++k) others |= sort({row, first + k}) ^ region;
    return others == 0;
  }
};

class Scanner {
 public:
  explicit Scanner(const Partition& partition)
      : partition_(partition),
        spans_("axilb::gas::scanned", partition.owned.count(), usual_spans),
        counts_("axilb::gas::counts", partition.owned.count()) {}

  /// Collective. The window and the result are in the rows of the grid, and `sort` takes those of the rank.
  template <class Sort>
  std::vector<RowSpan> operator()(const Sort& sort, Window window) {
    window.rows = partition_.owned & Rows{window.rows.begin - partition_.first, window.rows.end - partition_.first};
    const int rows = std::max(0, window.rows.count());
    launch("axilb::gas::scan", Kokkos::RangePolicy<Device>(0, rows), ScanRow<Sort>{sort, window, spans_, counts_});
    const std::vector<int> counts = to_host(counts_, 0, rows);
    if (const int most = rows == 0 ? 0 : *std::max_element(counts.begin(), counts.end()); most > spans_.extent_int(1)) {
      spans_ = View<RowSpan**>(spans_.label(), spans_.extent(0), most);
      launch("axilb::gas::scan", Kokkos::RangePolicy<Device>(0, rows), ScanRow<Sort>{sort, window, spans_, counts_});
    }
    const std::vector<RowSpan> found = to_host(spans_, 0, rows * spans_.extent(1));
    std::vector<RowSpan> mine;
    for (int item = 0; item < rows; ++item) {
      for (int k = 0; k < counts[item]; ++k)
        mine.emplace_back(found[item * spans_.extent(1) + k]).row += partition_.first;
    }
    return partition_.ranks.gather(mine);
  }

 private:
  Partition partition_;
  View<RowSpan**> spans_;
  View<int*> counts_;
};

}  // namespace axilb::detail::two_fluid
