/// Notes on the device where a solution first blows up, so that the host need only ask now and then.
#pragma once

#include "lattice/stage.hpp"
#include "lattice/state.hpp"
#include "solver/stepper.hpp"

namespace axilb::detail {

/// For each row, its first and its last bad column at the earliest bad step. Each is packed with the step into one
/// number, so that an atomic minimum keeps it.
struct HealthRecord {
  using Key = long long;
  static constexpr Key columns = Key{1} << 25;
  static constexpr Key healthy = Key{1} << 62;

  View<Key* [2]> keys;

  /// NaN fails the test too.
  template <class Real>
  KOKKOS_FORCEINLINE_FUNCTION void examine(Real value, Real bound, std::int64_t step, Cell cell) const {
    if (::fabs(value) < bound) return;
    Kokkos::atomic_fetch_min(&keys(cell.row, 0), step * columns + cell.column);
    Kokkos::atomic_fetch_min(&keys(cell.row, 1), step * columns + (columns - 1 - cell.column));
  }
};

/// Examines one value in each cell of some arrays.
template <class Real>
struct HealthStage {
  static constexpr const char* label = "axilb::stage::health";
  static constexpr bool vectorises = false;

  struct Array {
    const Real* first;
    std::ptrdiff_t pitch;
    Real bound;
  };

  HealthRecord record;
  int first_row = 0;
  View<Array*> arrays{};

  struct Row {
    const HealthStage& stage;
    std::int64_t step;
    int index;

    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION const Real* values_of(int k) const {
      return stage.arrays(k).first + (index - stage.first_row) * stage.arrays(k).pitch;
    }

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      for (int k = 0; k < stage.arrays.extent_int(0); ++k)
        stage.record.examine(values_of(k)[z], stage.arrays(k).bound, step, {index, z});
    }

    void along(Interval columns) const {
      int bad = 0;
      for (int k = 0; k < stage.arrays.extent_int(0); ++k) {
        const Real* values = values_of(k);
        const Real bound = stage.arrays(k).bound;
#pragma omp simd reduction(+ : bad)
        for (int z = columns.begin; z < columns.end; ++z) bad += magnitude(values[z]) < bound ? 0 : 1;
      }
      for (int z = columns.begin; bad > 0 && z < columns.end; ++z) (*this)(z);
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const { return {*this, step.number, j}; }
};

class Health {
 public:
  /// Steps between two examinations. NaN spreads by two cells a step, so this bounds how well a blow-up is placed.
  static constexpr int interval = 32;

  explicit Health(int rows) : record_{View<HealthRecord::Key* [2]>("axilb::health::keys", rows)} {}

  /// One component is enough. The middle one of the populations is that at rest, which never moves in memory.
  template <class Real>
  [[nodiscard]] HealthStage<Real> examining(const State<Real>& state) const {
    std::vector<typename HealthStage<Real>::Array> arrays;
    arrays.reserve(state.parts().size());
    for (const auto& part : state.parts()) {
      const CellArray<Real>& array = part.array;
      arrays.push_back({array.values.data() + array.offsets[0][array.components / 2], array.pitch(), Real(part.bound)});
    }
    return {record_, 0, to_device("axilb::health::arrays", arrays)};
  }

  [[nodiscard]] HealthStage<double> examining(const Observed& fields) const {
    const HealthStage<double>::Array array{fields.velocity_r.data(), fields.velocity_r.extent_int(1), bound_of_models};
    return {record_, fields.corner.row, to_device("axilb::health::arrays", std::vector{array})};
  }

  void forget() const;

  /// Collective over the ranks.
  [[nodiscard]] std::optional<BlowUp> blow_up(const Grid& grid, const Partition& partition) const;

 private:
  HealthRecord record_;
};

}  // namespace axilb::detail
