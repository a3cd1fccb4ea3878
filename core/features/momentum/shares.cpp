#include "features/momentum/shares.hpp"

#include <cmath>

#include "support/interval.hpp"

namespace axilb::detail::two_fluid {
namespace {

/// For each column, the first column of its drop, or −1 if there is none at all.
std::vector<int> nearest_drops(const std::vector<ColumnAccount>& columns, bool wraps) {
  const int count = static_cast<int>(columns.size());
  std::vector<int> drop(count, -1), distance(count, count);
  for (int z = 0; z < count; ++z) {
    if (!columns[z].has_liquid) continue;
    drop[z] = z > 0 && drop[z - 1] >= 0 ? drop[z - 1] : z;
    distance[z] = 0;
  }
  for (int z = count - 1; wraps && drop[0] == 0 && z > 0 && drop[z] > 0; --z) drop[z] = 0;
  for (const int way : {1, -1}) {
    for (int k = 1; k < (wraps ? 2 : 1) * count; ++k) {
      const int z = wrap(way > 0 ? k : -1 - k, count), last = wrap(z - way, count);
      if (distance[last] + 1 < distance[z]) distance[z] = distance[last] + 1, drop[z] = drop[last];
    }
  }
  return drop;
}

}  // namespace

std::vector<double> nudges_for(const std::vector<ColumnAccount>& columns, double missing, bool wraps) {
  std::vector<double> nudges(columns.size(), 0.0);
  const std::vector<int> drop = nearest_drops(columns, wraps);
  if (drop[0] < 0) return nudges;
  std::vector<ColumnAccount> sums(columns.size());
  for (std::size_t z = 0; z < columns.size(); ++z) {
    sums[drop[z]].gained += columns[z].gained;
    sums[drop[z]].grip += columns[z].grip;
  }
  double all = 0.0;
  for (const ColumnAccount& sum : sums) all += std::abs(sum.gained);
  for (std::size_t z = 0; all > 0 && z < columns.size(); ++z)
    nudges[z] = missing * std::abs(sums[drop[z]].gained) / (all * sums[drop[z]].grip);
  return nudges;
}

}  // namespace axilb::detail::two_fluid
