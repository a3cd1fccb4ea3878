#include "models/two_fluid/purity.hpp"

#include <algorithm>

namespace axilb::detail::two_fluid {

Purity::Purity(const CellMap& cells, int lanes, const std::vector<Source>& sources)
    : packs_((cells.nz() + lanes - 1) / lanes + 2),
      lanes_(lanes),
      period_(is_a<Periodic>(&cells.setup().sides.z_min) ? cells.nz() : 0),
      all_(for_both((1U << lanes) - 1)),
      // A search for runs may read 32 packs beyond a row.
      flags_("axilb::two_fluid::purity", cells.partition().rows + 2, (solid_line + 1) * packs_ + 32) {
  const int rows = cells.partition().rows;
  for (int j = -1; j <= rows; ++j) {
    const bool is_unknown =
        (j < 0 || j == rows) && (cells.beyond_row(j) == nullptr || is_a<Periodic>(cells.beyond_row(j)));
    std::fill_n(&flags_(j + 1, 0), packs_, is_unknown ? 0 : all_);
    std::fill_n(&flags_(j + 1, solid_line * packs_), packs_, all_);
  }
  for (int j = 0; j < rows; ++j) {
    for (int z = 0; z < cells.nz(); ++z) {
      if (!cells.is_solid({j, z})) flags_(j + 1, solid_line * packs_ + 1 + z / lanes) &= ~for_both(1U << (z % lanes));
    }
  }
  for (const auto& [cell, is_heavy] : sources) {
    const int z = cell.column + lanes;
    const LaneBits other = LaneBits{1} << (z % lanes + (is_heavy ? 0 : heavy_shift));
    for (const std::ptrdiff_t first : {std::ptrdiff_t{0}, solid_line * packs_})
      flags_(cell.row + 1, first + z / lanes) &= ~other;
  }
  forget({0, rows});
}

void Purity::allow(const CellMap& cells, const std::vector<std::uint8_t>& allowed) const {
  const std::uint8_t* fluids = allowed.data();
  for (int j = 0; j < cells.partition().rows; ++j) {
    LaneBits* word = &flags_(j + 1, allowed_line * packs_ + 1);
    for (int first = 0; first < cells.nz(); first += lanes_, ++word) {
      LaneBits bits = 0;
      for (int lane = 0; lane < std::min(lanes_, cells.nz() - first); ++lane, ++fluids) {
        if (!cells.is_solid({j, first + lane})) bits |= ((*fluids & 1U) | (*fluids >> 1U) << heavy_shift) << lane;
      }
      *word = bits;
    }
  }
}

void Purity::forget(Rows rows) const {
  for (int j = rows.begin; j < rows.end; ++j)
    std::copy_n(&flags_(j + 1, solid_line * packs_), packs_, &flags_(j + 1, 0));
}

void Purity::take_for_light_beyond(const std::vector<Interval>& active) const {
  for (int pack = 0; pack < packs_ - 2; ++pack) {
    const auto holds_it = [&](Interval part) { return part.contains(pack * lanes_); };
    if (std::any_of(active.begin(), active.end(), holds_it)) continue;
    for (int j = 0; j + 2 < flags_.extent_int(0); ++j) row(j).settled[pack] |= (1U << lanes_) - 1;
  }
}

std::vector<int> Purity::costs() const {
  std::vector<int> costs(flags_.extent(0) - 2, 0);
  for (std::size_t j = 0; j < costs.size(); ++j) {
    const PurityRow flags = row(static_cast<int>(j));
    const LaneBits* solid = flags.settled + solid_line * packs_;
    for (int pack = 0; pack < packs_ - 2; ++pack) {
      const LaneBits missing = all_ & ~(solid[pack] | (flags.calm[pack] & flags.allowed[pack]));
      const bool is_pure = static_cast<std::uint16_t>(missing) == 0 || missing >> heavy_shift == 0;
      costs[j] += solid[pack] == all_ ? 0 : is_pure ? 1 : mixed_cost;
    }
  }
  return costs;
}

}  // namespace axilb::detail::two_fluid
