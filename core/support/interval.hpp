/// Cells, and ranges of them.
#pragma once

#include <Kokkos_Macros.hpp>

namespace axilb::detail {

struct Cell {
  int row = 0;
  int column = 0;
};

/// The rows or columns [begin, end).
struct Interval {
  int begin = 0;
  int end = 0;

  [[nodiscard]] KOKKOS_INLINE_FUNCTION int count() const { return end - begin; }
  [[nodiscard]] KOKKOS_INLINE_FUNCTION bool empty() const { return end <= begin; }
  [[nodiscard]] KOKKOS_INLINE_FUNCTION bool contains(int index) const { return index >= begin && index < end; }

  /// What two intervals have in common.
  [[nodiscard]] KOKKOS_INLINE_FUNCTION Interval operator&(Interval other) const {
    return {begin > other.begin ? begin : other.begin, end < other.end ? end : other.end};
  }
};

using Rows = Interval;

/// A rectangle of cells.
struct Window {
  Interval rows;
  Interval columns;
};

/// The remainder that is never negative.
template <class Integer>
constexpr int wrap(Integer value, int period) {
  return static_cast<int>((value % period + period) % period);
}

/// An index beyond [0, size), reflected in the end that it has passed. Any other stays as it is.
constexpr int reflected(int index, int size) {
  if (index < 0) return -1 - index;
  return index < size ? index : 2 * size - 1 - index;
}

}  // namespace axilb::detail
