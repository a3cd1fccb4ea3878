/// A rank's rows as the pipeline sees them: each alone, but for tied rows, which make one strip.
#pragma once

#include <vector>

#include "geometry/cell_map.hpp"
#include "schedule/trapezoid.hpp"

namespace axilb::detail {

class Strips {
 public:
  /// The ties are rows of a grid with `period` rows. `computed` needs no news from other ranks.
  Strips(const Partition& partition, int period, const std::vector<Rows>& ties, const Trapezoid& computed)
      : computed_(computed) {
    std::vector<bool> joins_last(period, false);
    for (const Rows tie : ties) std::fill(joins_last.begin() + tie.begin + 1, joins_last.begin() + tie.end, true);
    for (int row = 0; row < partition.rows; ++row) {
      if (row == 0 || !joins_last[wrap(partition.first + row, period)]) starts_.push_back(row);
    }
    starts_.push_back(partition.rows);
  }

  [[nodiscard]] int count() const { return static_cast<int>(starts_.size()) - 1; }

  /// Those of a strip's rows on which a stage of this lag can run.
  [[nodiscard]] Rows rows(int strip, int lag) const {
    return Rows{starts_[strip], starts_[strip + 1]} & computed_.at(lag);
  }

  /// The strips that reach into some rows.
  [[nodiscard]] Interval over(Rows some) const {
    const auto after = [&](int row) {
      return static_cast<int>(std::upper_bound(starts_.begin(), starts_.end(), row) - starts_.begin());
    };
    return {after(some.begin) - 1, after(some.end - 1)};
  }

  /// The cost of each strip, from that of each row, if there are any.
  [[nodiscard]] std::vector<int> summed(const std::vector<int>& costs) const {
    std::vector<int> sums(costs.empty() ? 0 : count(), 0);
    for (std::size_t strip = 0; strip < sums.size(); ++strip) {
      for (int row = starts_[strip]; row < starts_[strip + 1]; ++row) sums[strip] += costs[row];
    }
    return sums;
  }

 private:
  Trapezoid computed_;
  std::vector<int> starts_;
};

}  // namespace axilb::detail
