/// The perturbation's first state, which the host finds from the flow's.
#pragma once

#include "geometry/cell_map.hpp"
#include "lattice/planes.hpp"

namespace axilb::detail::two_fluid::azimuthal {

/// Each plane is the first of its state.
template <class Number>
void start_perturbation(const CellMap& cells, const Plane<Number>& flow, const Plane<Number>& slopes);

}  // namespace axilb::detail::two_fluid::azimuthal
