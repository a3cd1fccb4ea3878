/// The fields that the stages of the Shan-Chen model work on.
#pragma once

#include "geometry/cell_map.hpp"
#include "lattice/state.hpp"

namespace axilb::detail {

template <class Real>
struct Lattice {
  Populations<Real> populations;
  Plane<Real> potential;
  View<Real*> inverse_radius;  ///< of each row; 0 in planar geometry
};

template <class Real>
Lattice<Real> declare_lattice(const CellMap& cells, State<Real>& state) {
  return {state.populations(), state.scratch("potential", 1)[0],
          to_device("axilb::lattice::inverse_radius", cells.over_radius<Real>(1.0))};
}

}  // namespace axilb::detail
