#include "solver/health.hpp"

namespace axilb::detail {

void Health::forget() const {
  const std::vector<HealthRecord::Key> keys(record_.keys.size(), HealthRecord::healthy);
  overwrite(record_.keys, 0, keys.data(), keys.size());
}

std::optional<BlowUp> Health::blow_up(const Grid& grid, const Partition& partition) const {
  using Key = HealthRecord::Key;
  struct BadRow {
    Key step;
    int row;
    double middle;
  };
  const std::vector<Key> keys = to_host(record_.keys, 0, record_.keys.size());
  std::vector<BadRow> bad;
  for (int row = partition.owned.begin; row < partition.owned.end; ++row) {
    if (keys[2 * row] == HealthRecord::healthy) continue;
    const Key first = wrap(keys[2 * row], HealthRecord::columns);
    const Key last = HealthRecord::columns - 1 - wrap(keys[2 * row + 1], HealthRecord::columns);
    bad.push_back({(keys[2 * row] - first) / HealthRecord::columns, partition.first + row, 0.5 * (first + last + 1)});
  }
  bad = partition.ranks.gather(bad);
  if (bad.empty()) return std::nullopt;

  // It began in the middle of the region that was the first to be found bad.
  std::stable_sort(bad.begin(), bad.end(), [](const BadRow& a, const BadRow& b) { return a.step < b.step; });
  const auto count = std::count_if(bad.begin(), bad.end(), [&](const BadRow& one) { return one.step == bad[0].step; });
  const BadRow& centre = bad[count / 2];
  return BlowUp{centre.step, {centre.middle, row_radius(grid, centre.row)}};
}

}  // namespace axilb::detail
