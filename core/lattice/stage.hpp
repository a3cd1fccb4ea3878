/// What all stages share.
///
/// A stage on cells has `row(step, row)`, which returns a functor of the column. Whatever is constant along the row
/// is looked up there, once. On a CPU, that functor may instead work `along` many columns, on Packs.
/// A stage on links has `links`, and is itself a functor of the step and a link.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "lattice/planes.hpp"

namespace axilb::detail {

/// What changes from step to step.
struct Step {
  int parity = 0;
  std::int64_t number = 0;
  double drives[4] = {};     ///< for each side, what it imposes now, such as an inlet's velocity
  bool is_examined = false;  ///< the state's health is checked after it
  double rise = 0.0;         ///< of the pressure that the liquid is handed, where a feature says so
  double time = 0.0;         ///< at its start, in beats
  double duration = 1.0;
  bool has_regions = false;  ///< of gas with a pressure of their own, whose swelling the step must count
};

/// Rows of scratch memory around the one in which a stage works. Each holds planes that lie `spacing` values apart,
/// and is indexed by the column of the grid.
template <class Real>
struct Nearby {
  Real *below, *here, *above;
  int spacing;
};

/// Whether a sweep takes a step's stages on cells in one pass. See schedule/fused.hpp.
template <class Sweep, class = void>
inline constexpr bool is_fused = false;
template <class Sweep>
inline constexpr bool is_fused<Sweep, std::void_t<decltype(Sweep::fuses)>> = true;

/// The fields that a model shows, in double precision, for the cells from `corner` on.
struct Observed {
  static constexpr int planes = 5;

  View<double**> density, velocity_z, velocity_r, pressure, liquid_fraction;
  Cell corner;

  /// Its pointers are indexed by the column of the grid.
  struct Row {
    double *density, *velocity_z, *velocity_r, *pressure, *liquid_fraction;
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(int index) const {
    const std::ptrdiff_t first = (index - corner.row) * static_cast<std::ptrdiff_t>(density.extent(1)) - corner.column;
    return {density.data() + first, velocity_z.data() + first, velocity_r.data() + first, pressure.data() + first,
            liquid_fraction.data() + first};
  }

  /// The most Views that share one of its planes.
  [[nodiscard]] int holders() const {
    return std::max({density.use_count(), velocity_z.use_count(), velocity_r.use_count(), pressure.use_count(),
                     liquid_fraction.use_count()});
  }

  static Observed zeros(const std::string& label, int rows, int columns, Cell corner) {
    const auto plane = [&](const char* name) {
      return zeroed_rows<double**>(fmt::format("{}::{}", label, name), rows, columns);
    };
    return {plane("density"),  plane("velocity_z"),      plane("velocity_r"),
            plane("pressure"), plane("liquid_fraction"), corner};
  }
};

}  // namespace axilb::detail
