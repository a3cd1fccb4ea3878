/// How a row of a field lies in memory.
#pragma once

#include <cstdint>

namespace axilb::detail {

constexpr int cache_line = 64;

/// The values in a row, with its padding. A row starts with one cache line that holds its ghost cells, so that
/// column 0 is aligned, and ends with two ghost cells or more. A Pack may read into the next row.
constexpr std::int64_t row_pitch(std::int64_t columns, int value_bytes) {
  std::int64_t lines = 1 + ((columns + 2) * value_bytes + cache_line - 1) / cache_line;
  // Rows that lie nearly a multiple of 4 KiB apart compete for the same sets of the cache.
  while (lines > 32 && (lines + 4) % 64 < 9) ++lines;
  return (lines | 1) * (cache_line / value_bytes);
}

}  // namespace axilb::detail
