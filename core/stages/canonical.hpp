/// Copies between the populations and their canonical order, which knows nothing of parity, padding or precision.
#pragma once

#include "stages/lattice.hpp"

namespace axilb::detail {

enum class Copy { to_canonical, from_canonical };

/// The canonical values are indexed [row − first_row][column][direction]. Those of solid cells are not touched.
template <class Real>
struct CanonicalStage {
  static constexpr const char* label = "axilb::stage::canonical";
  static constexpr bool vectorises = false;

  Populations<Real> populations;
  View<double*> canonical;
  int first_row;
  std::size_t columns;
  Copy copy;

  struct Row {
    PopulationRow<Real> f;
    double* canonical;
    Copy copy;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      for (int i = 0; i < directions; ++i) {
        if (copy == Copy::to_canonical) {
          canonical[directions * z + i] = f.at[i][z];
        } else {
          f.at[i][z] = Real(canonical[directions * z + i]);
        }
      }
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Clock& clock, int j) const {
    return {populations.row(clock.parity, j), &canonical((j - first_row) * columns * directions), copy};
  }
};

}  // namespace axilb::detail
