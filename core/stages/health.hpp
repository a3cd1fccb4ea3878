/// Notes on the device where a solution first blows up, so that the host need only ask now and then.
#pragma once

#include "stages/lattice.hpp"

namespace axilb::detail {

/// For each row, its first and its last bad column at the earliest bad step. Each is packed with the step into one
/// number, so that an atomic minimum keeps it.
struct HealthRecord {
  using Key = long long;
  static constexpr Key columns = Key{1} << 25;
  static constexpr Key healthy = Key{1} << 62;

  View<Key* [2]> keys;

  /// No population or velocity of a sound run comes near the limit, and NaN fails the test too.
  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION void examine(Real value, std::int64_t step, Cell cell) const {
    if (::fabs(value) < 50) return;
    Kokkos::atomic_fetch_min(&keys(cell.row, 0), step * columns + cell.column);
    Kokkos::atomic_fetch_min(&keys(cell.row, 1), step * columns + (columns - 1 - cell.column));
  }
};

/// Examines one value in each cell. Source gives a pointer to the values of a row.
template <class Source>
struct HealthStage {
  static constexpr const char* label = "axilb::stage::health";
  static constexpr bool vectorises = false;

  Source source;
  HealthRecord record;

  struct Row {
    typename Source::Pointer values;
    const HealthRecord* record;
    std::int64_t step;
    int index;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { record->examine(values[z], step, {index, z}); }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Clock& clock, int j) const {
    return {source(j), &record, clock.step, j};
  }
};

template <class Real>
struct RestingPopulations {
  using Pointer = const Real*;
  Populations<Real> populations;

  KOKKOS_FORCEINLINE_FUNCTION Pointer operator()(int row) const { return &populations.arriving(0, resting, {row, 0}); }
};

struct RadialVelocities {
  using Pointer = const double*;
  Observed fields;

  KOKKOS_FORCEINLINE_FUNCTION Pointer operator()(int row) const { return fields.row(row).velocity_r; }
};

}  // namespace axilb::detail
