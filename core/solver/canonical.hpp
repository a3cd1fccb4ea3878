/// Copies between a part of the state and its canonical order.
#pragma once

#include "lattice/stage.hpp"
#include "solver/stepper.hpp"

namespace axilb::detail {

template <class Real>
struct CanonicalStage {
  static constexpr const char* label = "axilb::stage::canonical";
  static constexpr bool vectorises = false;

  CellArray<Real> array;
  double* canonical;
  int first_row;
  std::ptrdiff_t columns;
  Copy copy;

  struct Row {
    const CanonicalStage& stage;
    int parity;
    int index;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      double* values = stage.canonical + ((index - stage.first_row) * stage.columns + z) * stage.array.components;
      for (int k = 0; k < stage.array.components; ++k) {
        Real& value = stage.array.at(parity, k, {index, z});
        if (stage.copy == Copy::to_canonical) {
          values[k] = value;
        } else {
          value = Real(values[k]);
        }
      }
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(const Step& step, int j) const { return {*this, step.parity, j}; }
};

}  // namespace axilb::detail
