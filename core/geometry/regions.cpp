#include "geometry/regions.hpp"

#include <limits>
#include <numeric>

namespace axilb::detail {

Regions::Regions(const Setup& setup, std::vector<RowSpan> spans)
    : grid_(setup.grid),
      wraps_z_(is_a<Periodic>(&setup.sides.z_min)),
      wraps_r_(is_a<Periodic>(&setup.sides.r_min)),
      spans_(std::move(spans)),
      starts_(grid_.nr + 1, 0) {
  for (RowSpan& span : spans_) {
    span.region = -1;
    ++starts_[span.row + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t index = 0; index < spans_.size(); ++index) {
    if (spans_[index].region < 0) flood(static_cast<int>(index));
  }
}

std::vector<Window> Regions::extents() const {
  constexpr Interval none{std::numeric_limits<int>::max(), std::numeric_limits<int>::min()};
  std::vector<Window> extents(count(), {none, none});
  const auto widen = [](Interval& extent, Interval part, int shift) {
    extent = {std::min(extent.begin, part.begin + shift), std::max(extent.end, part.end + shift)};
  };
  for (const RowSpan& span : spans_) {
    widen(extents[span.region].rows, {span.row, span.row + 1}, span.shift.row);
    widen(extents[span.region].columns, span.columns, span.shift.column);
  }
  return extents;
}

void Regions::flood(int seed) {
  spans_[seed].region = count();
  endless_.push_back(false);
  for (std::vector<int> waiting{seed}; !waiting.empty();) {
    const RowSpan span = spans_[waiting.back()];
    waiting.pop_back();
    for (const int across : {-1, 0, 1}) {
      const int slack = across == 0 ? 1 : 0;  // Spans in one row touch end to end, across a periodic edge.
      for_each_in_row(span.row + across, {span.columns.begin - slack, span.columns.end + slack},
                      [&](int index, Cell image) {
                        RowSpan& other = spans_[index];

                        const Cell shift{span.shift.row + image.row, span.shift.column + image.column};
                        if (other.region < 0) {
                          other.region = span.region;
                          other.shift = shift;
                          waiting.push_back(index);
                        } else if (other.shift.row != shift.row || other.shift.column != shift.column) {
                          endless_.back() = true;
                        }
                      });
    }
  }
}

}  // namespace axilb::detail
