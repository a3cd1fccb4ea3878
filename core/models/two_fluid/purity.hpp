/// Which cells are one fluid alone. There the full formulas equal much shorter ones, to the last bit, and a CPU takes
/// those. It is only a cache: with no bit set, all results are the same.
#pragma once

#include <cstdint>
#include <vector>

#include "geometry/cell_map.hpp"
#include "lattice/lanes.hpp"
#include "parallel/views.hpp"

namespace axilb::detail::two_fluid {

/// What the cells of a pack hold.
enum class Filling : std::uint8_t { light, heavy, mixed };

/// Neither fluid, one, or both.
struct Fluids {
  bool light = false;
  bool heavy = false;

  [[nodiscard]] bool hold(Filling filling) const {
    return filling == Filling::light ? light : filling == Filling::heavy && heavy;
  }
};

/// The time that a mixed pack takes, over that of a pure one.
constexpr int mixed_cost = 6;

/// For each pack of a row, a bit for each lane and fluid: the light one's in the lower half of a word.
using LaneBits = std::uint32_t;
constexpr int heavy_shift = 16;
constexpr LaneBits for_both(unsigned lanes) { return lanes | lanes << heavy_shift; }

/// The flags of one row. Index −1 and the one after the last pack stand for what lies beyond the sides.
struct PurityRow {
  LaneBits* settled;   ///< the node is that fluid, and stays as it is while its neighbours are too; solids are both
  LaneBits* calm;      ///< it and its eight neighbours were settled when this step began
  LaneBits* constant;  ///< δ, J and F of its own links hold the values of that fluid
  const LaneBits* allowed;  ///< its boundaries and its floor on the viscosity let it take the short formulas
  const LaneBits *settled_below, *settled_above;
};

/// A cell beyond an open side. It counts as settled for the fluid that enters there, and for no other.
struct Source {
  Cell cell;
  bool is_heavy;
};

class Purity {
 public:
  Purity(const CellMap& cells, int lanes, const std::vector<Source>& sources);

  /// `allowed` has both fluids' bits for each cell, in its two lowest ones. At first no cell is allowed either.
  void allow(const CellMap& cells, const std::vector<std::uint8_t>& allowed) const;

  [[nodiscard]] PurityRow row(int j) const {
    LaneBits* first = &flags_(j + 1, 1);
    const std::ptrdiff_t pitch = flags_.extent(1);
    return {first, first + packs_, first + 2 * packs_, first + allowed_line * packs_, first - pitch, first + pitch};
  }

  /// The columns after which the rows repeat, or 0.
  [[nodiscard]] int period() const { return period_; }

  /// For rows whose state has been written from outside.
  void forget(Rows rows) const;

  /// Outside these columns, which start at whole packs, the light fluid lies at rest and no stage notes that.
  void take_for_light_beyond(const std::vector<Interval>& active) const;

  /// What each row has cost in the last step, in pure packs.
  [[nodiscard]] std::vector<int> costs() const;

 private:
  /// The places of two of the five lines of flags that each row has.
  static constexpr int allowed_line = 3;
  static constexpr int solid_line = 4;

  std::ptrdiff_t packs_;  ///< with the two beyond the sides
  int lanes_;
  int period_;
  LaneBits all_;
  Kokkos::View<LaneBits**, Kokkos::LayoutRight, Kokkos::HostSpace>
      flags_;  ///< the four of PurityRow, then the solid cells
};

/// Sets a pack's flags in the lanes that were worked on.
template <class Number, bool Whole>
void set_flags(LaneBits* flags, Lanes<Number, Whole> z, LaneBits values) {
  LaneBits& word = flags[z.first / z.count];
  word = Whole ? values : (word & ~for_both(z.chosen)) | (values & for_both(z.chosen));
}

/// The packs that reach into some columns, with the lanes of the first and the last one that lie in them.
template <class Number>
struct PackRange {
  static constexpr int count = Lanes<Number>::count;

  explicit PackRange(Interval columns)
      : first(static_cast<unsigned>(columns.begin) / count),
        last(static_cast<unsigned>(columns.end - 1) / count),
        in_first(for_both(lanes_within<Number>(first * count, columns).chosen)),
        in_last(for_both(lanes_within<Number>(last * count, columns).chosen)) {}

  [[nodiscard]] LaneBits lanes_of(int pack) const {
    return pack == first ? in_first : pack == last ? in_last : for_both(Lanes<Number>::all);
  }

  int first, last;
  LaneBits in_first, in_last;
};

/// Whether one fluid's flags, which start at this bit, are set in all these columns.
template <class Number>
bool are_set(const LaneBits* flags, Interval columns, int shift) {
  const PackRange<Number> packs(columns);
  LaneBits missing = (~flags[packs.first] & packs.in_first) | (~flags[packs.last] & packs.in_last);
  for (int pack = packs.first + 1; pack < packs.last; ++pack) missing |= ~flags[pack];
  return (missing >> shift & Lanes<Number>::all) == 0;
}

/// Finds `calm` from `settled`.
template <class Number>
void find_calm(const PurityRow& row, Interval columns, int period) {
  constexpr int count = Lanes<Number>::count;
  constexpr LaneBits first_lane = for_both(1);
  const auto column = [&](int pack) { return row.settled_below[pack] & row.settled[pack] & row.settled_above[pack]; };
  const PackRange<Number> packs(columns);
#pragma omp simd
  for (int pack = packs.first; pack <= packs.last; ++pack) {
    const LaneBits here = column(pack);
    const LaneBits behind =
        (here & ~(first_lane << (count - 1))) << 1U | (column(pack - 1) >> (count - 1) & first_lane);
    const LaneBits ahead = (here & ~first_lane) >> 1U | (column(pack + 1) & first_lane) << (count - 1);
    const LaneBits lanes = packs.lanes_of(pack);
    row.calm[pack] = (row.calm[pack] & ~lanes) | (here & behind & ahead & lanes);
  }
  if (period == 0) return;
  const auto lane_at = [&](int z) { return column(z / count) >> (z % count) & first_lane; };
  const int last = period - 1;
  if (columns.begin == 0) row.calm[0] &= ~first_lane | lane_at(last);
  if (columns.end == period) row.calm[last / count] &= ~((first_lane & ~lane_at(0)) << (last % count));
}

/// Cuts the columns into runs of packs with the same filling, and visits them as `visit(filling, columns)`. A pack is
/// one fluid if that has all its bits in both sets of flags.
template <class Number, class Visit>
[[gnu::always_inline]] inline void for_each_run(Interval columns, const LaneBits* one, const LaneBits* other,
                                                const Visit& visit) {
  constexpr int count = Lanes<Number>::count;
  constexpr int batch = 32;  // packs, each of which gets a bit
  const PackRange<Number> packs(columns);
  for (int first = packs.first; first <= packs.last; first += batch) {
    std::uint32_t light = 0;
    std::uint32_t heavy = 0;
#pragma omp simd reduction(| : light, heavy)
    for (int k = 0; k < batch; ++k) {
      const LaneBits missing = ~(one[first + k] & other[first + k]) & packs.lanes_of(first + k);
      light |= static_cast<std::uint32_t>(missing << heavy_shift == 0) << k;
      heavy |= static_cast<std::uint32_t>(missing >> heavy_shift == 0) << k;
    }
    const int length = std::min(batch, packs.last + 1 - first);
    const std::uint64_t ends = (light ^ light >> 1U) | (heavy ^ heavy >> 1U) | std::uint64_t{1} << (length - 1);
    for (int k = 0; k < length;) {
      const int end = k + 1 + __builtin_ctzll(ends >> k);
      const Filling filling = (light >> k & 1U) != 0   ? Filling::light
                              : (heavy >> k & 1U) != 0 ? Filling::heavy
                                                       : Filling::mixed;
      visit(filling, columns & Interval{(first + k) * count, (first + end) * count});
      k = end;
    }
  }
}

/// The same, where `pure(filling, columns)` gets the runs of one fluid, and `mixed(list)` all other packs.
template <class Number, class Pure, class Mixed>
[[gnu::always_inline]] inline void sort_packs(Interval columns, const LaneBits* one, const LaneBits* other,
                                              const Pure& pure, const Mixed& mixed) {
  for_each_batch<Number>(columns, [&](Interval part) {
    PackList<Number> list;
    for_each_run<Number>(part, one, other, [&](Filling filling, Interval run) {
      filling == Filling::mixed ? list.add(run) : pure(filling, run);
    });
    if (!list.empty()) mixed(list);
  });
}

}  // namespace axilb::detail::two_fluid
