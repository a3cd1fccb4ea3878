/// The outlet's velocity, which follows that of the fluid in front of it.
#pragma once

#include "stages/lattice.hpp"

namespace axilb::detail {

/// One filtered velocity serves the whole face: one for each row, or an unfiltered one, is unstable.
/// It runs as a single work item, which fixes the order of the sums and keeps the result on the device.
struct OutletStage {
  static constexpr const char* label = "axilb::stage::outlet";
  static constexpr int interval = 8;  ///< steps between updates
  static constexpr int columns = 2;   ///< that are averaged over

  Observed face;  ///< all rows of the grid
  View<double*> cell_volume;
  View<double*> outlet_velocity;

  KOKKOS_FUNCTION void operator()(int /*item*/) const {
    double mass = 0.0;
    double momentum = 0.0;
    for (std::size_t row = 0; row < cell_volume.size(); ++row) {
      for (int column = 0; column < columns; ++column) {
        mass += cell_volume(row) * face.density(row, column);
        momentum += cell_volume(row) * face.density(row, column) * face.velocity_z(row, column);
      }
    }
    constexpr double gain = 0.15;  // Twice as much excites a checkerboard.
    if (mass > 0) outlet_velocity(0) += gain * (momentum / mass - outlet_velocity(0));
  }
};

}  // namespace axilb::detail
