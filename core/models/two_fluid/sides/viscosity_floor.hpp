/// The least kinematic viscosity of each cell. It is 0 but in the eight cells before an open side, where a thin fluid
/// would be unstable, and a drop that leaves would shed specks.
#pragma once

#include <vector>

#include "geometry/cell_map.hpp"

namespace axilb::detail::two_fluid {

/// The floor that all of a row has, and that of each of its cells.
double floor_of_row(const CellMap& cells, int row);
std::vector<double> floors_along(const CellMap& cells, int row);

/// The heavy fluid alone needs a tenth of it. More would add to the friction of a full pipe.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real floor_at(Real share, Real floor) {
  return select(share == 1, Real(0.1) * floor, floor);
}

}  // namespace axilb::detail::two_fluid
