#include "analysis/regions.hpp"

#include <algorithm>
#include <numeric>

namespace axilb::detail {
namespace {

std::vector<LiquidSpan> spans_of(const HostFields& host) {
  const auto liquid = [level = host.interface_level()](double marker) { return marker > level; };
  std::vector<std::vector<LiquidSpan>> rows(host.rows.count());
  for_each_row(host, [&](int row) {
    const double* begin = host.marker + host.index(row, 0);
    const double* end = begin + host.nz();
    for (const double* first = std::find_if(begin, end, liquid); first != end;) {
      const double* last = std::find_if_not(first, end, liquid);
      rows[row - host.rows.begin].push_back(
          {row, {static_cast<int>(first - begin), static_cast<int>(last - begin)}, -1, {}});
      first = std::find_if(last, end, liquid);
    }
  });
  std::vector<LiquidSpan> mine;
  for (const auto& row : rows) mine.insert(mine.end(), row.begin(), row.end());
  return host.ranks.gather(mine);
}

}  // namespace

Regions::Regions(const HostFields& host)
    : grid_(host.setup->grid),
      wraps_z_(is_a<Periodic>(&host.setup->sides.z_min)),
      wraps_r_(is_a<Periodic>(&host.setup->sides.r_min)),
      spans_(spans_of(host)),
      starts_(grid_.nr + 1, 0) {
  for (const LiquidSpan& span : spans_) ++starts_[span.row + 1];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t index = 0; index < spans_.size(); ++index) {
    if (spans_[index].region < 0) flood(static_cast<int>(index));
  }
}

void Regions::flood(int seed) {
  spans_[seed].region = count();
  endless_.push_back(false);
  for (std::vector<int> waiting{seed}; !waiting.empty();) {
    const LiquidSpan span = spans_[waiting.back()];
    waiting.pop_back();
    for (const int across : {-1, 0, 1}) {
      const int slack = across == 0 ? 1 : 0;  // Spans in one row touch end to end, across a periodic edge.
      for_each_in_row(span.row + across, {span.columns.begin - slack, span.columns.end + slack},
                      [&](int index, Cell image) {
                        LiquidSpan& other = spans_[index];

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
