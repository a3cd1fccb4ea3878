/// The fields that the stages of the Shan-Chen model work on.
#pragma once

#include "geometry/cell_map.hpp"
#include "lattice/state.hpp"

namespace axilb::detail {

template <class Real>
struct Lattice {
  Populations<Real> populations;
  Plane<Real> potential;
  Plane<Real> inverse_density;  ///< only on a CPU: a GPU divides again rather than move more bytes
  View<Real*> inverse_radius;   ///< of each row; 0 in planar geometry
};

template <class Real>
Lattice<Real> declare_lattice(const CellMap& cells, State<Real>& state) {
  const Populations<Real> populations = state.populations();
  const std::vector<Plane<Real>> planes = state.scratch("potential", device_is_cpu ? 2 : 1);
  return {populations, planes.front(), planes.back(),
          to_device("axilb::lattice::inverse_radius", cells.over_radius<Real>(1.0))};
}

}  // namespace axilb::detail
