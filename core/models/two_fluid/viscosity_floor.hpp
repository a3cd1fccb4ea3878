/// The least kinematic viscosity of each cell. It is 0 but near open sides and the edges of solids.
#pragma once

#include <vector>

#include "geometry/cell_map.hpp"

namespace axilb::detail::two_fluid {

/// Most rows have the same floor, and share one line of values.
struct ViscosityFloor {
  std::vector<double> lines;              ///< of nz values each
  std::vector<std::size_t> start_of_row;  ///< in `lines`

  /// The floor that all of a row has.
  std::vector<double> least;
};

ViscosityFloor viscosity_floor(const CellMap& cells);

}  // namespace axilb::detail::two_fluid
