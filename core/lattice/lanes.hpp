/// Where in a row a stage works: at one column, which is an int, or at the columns of one Pack.
#pragma once

#include <algorithm>

#include "support/interval.hpp"
#include "support/pack.hpp"

namespace axilb::detail {

/// The columns from `first` on. If they are not `Whole`, all are still read, but only the `chosen` ones are written.
/// Rows are padded for that.
template <class Number, bool Whole = true>
struct Lanes {
  static constexpr int count = vector_bytes / sizeof(Number);
  static constexpr unsigned all = (1U << count) - 1;

  std::ptrdiff_t first;
  unsigned chosen = all;
};

/// The lanes from `first` on that lie in these columns.
template <class Number>
Lanes<Number, false> lanes_within(int first, Interval columns) {
  const Interval part = columns & Interval{first, first + Lanes<Number>::count};
  return {first, ((1U << part.count()) - 1) << (part.begin - first)};
}

template <class Number>
KOKKOS_FORCEINLINE_FUNCTION Number load(const Number* row, int z) {
  return row[z];
}
template <class Number, bool Whole>
KOKKOS_FORCEINLINE_FUNCTION Pack<Number> load(const Number* row, Lanes<Number, Whole> z) {
  return Pack<Number>::load(row + z.first);
}

/// What `load` gives: a Number or a Pack.
template <class Number, class Column>
using RealAt = std::conditional_t<std::is_same_v<Column, int>, Number, Pack<Number>>;

template <class Number, class Column>
KOKKOS_FORCEINLINE_FUNCTION void store(Number* row, Column z, RealAt<Number, Column> value) {
  if constexpr (std::is_same_v<Column, int>) {
    row[z] = value;
  } else if constexpr (std::is_same_v<Column, Lanes<Number>>) {
    value.store(row + z.first);
  } else {
    value.store(row + z.first, z.chosen);
  }
}

/// Visits the packs that cover these columns. Each starts at a multiple of its length.
template <class Number, class Visit>
[[gnu::always_inline, gnu::flatten]] inline void for_each_pack(Interval columns, const Visit& visit) {
  constexpr int count = Lanes<Number>::count;
  for (int z = columns.begin & -count; z < columns.end; z += count) {
    if (z >= columns.begin) {
      for (; z + count <= columns.end; z += count) visit(Lanes<Number>{z});
      if (z >= columns.end) return;
    }
    visit(lanes_within<Number>(z, columns));
  }
}

/// Packs from anywhere in a row. Their work can then go in several short loops, whose trips a processor overlaps. In
/// one long loop it would wait for each division.
template <class Number>
class PackList {
 public:
  static constexpr int capacity = 32;

  /// The columns must reach into no more packs than there is room for.
  void add(Interval columns) {
    for_each_pack<Number>(columns, [&](auto z) { packs_[size_++] = {static_cast<int>(z.first), z.chosen}; });
  }

  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// Calls `visit(z, k)` for the k-th pack.
  template <class Visit>
  [[gnu::always_inline, gnu::flatten]] void for_each(const Visit& visit) const {
    for (int k = 0; k < size_; ++k) {
      const auto [first, chosen] = packs_[k];
      if (__builtin_expect(chosen == Lanes<Number>::all, 1)) {
        visit(Lanes<Number>{first}, k);
      } else {
        visit(Lanes<Number, false>{first, chosen}, k);
      }
    }
  }

 private:
  struct Entry {
    int first;
    unsigned chosen;
  };

  Entry packs_[capacity];
  int size_ = 0;
};

/// Cuts the columns into parts that a PackList can hold.
template <class Number, class Visit>
[[gnu::always_inline]] inline void for_each_batch(Interval columns, const Visit& visit) {
  constexpr int width = PackList<Number>::capacity * Lanes<Number>::count;
  for (int first = columns.begin & -Lanes<Number>::count; first < columns.end; first += width)
    visit(columns & Interval{first, first + width});
}

/// For work that is one long chain of dependent arithmetic. Each pack is finished between the first two parts of the
/// next one, which keeps the processor busy: `finish(z, work(z, prepare(z)))`.
template <class Number, class Prepare, class Work, class Finish>
[[gnu::always_inline, gnu::flatten]] inline void overlap_packs(Interval columns, const Prepare& prepare,
                                                               const Work& work, const Finish& finish) {
  constexpr int count = Lanes<Number>::count;
  Lanes<Number> z{columns.begin};
  auto waiting = work(z, prepare(z));
  for (; z.first + count < columns.end; z.first += count) {
    const Lanes<Number> next{z.first + count};
    const auto prepared = prepare(next);
    finish(z, waiting);
    waiting = work(next, prepared);
  }
  if (z.first + count == columns.end) return finish(z, waiting);
  finish(lanes_within<Number>(static_cast<int>(z.first), columns), waiting);
}

}  // namespace axilb::detail
