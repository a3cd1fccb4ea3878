/// With hysteresis or the dynamic angle, θ in the face cells is part of the state.
#pragma once

#include "models/two_fluid/boundary_memory.hpp"
#include "models/two_fluid/start_profile.hpp"
#include "models/two_fluid/walls/stages.hpp"

namespace axilb::detail::two_fluid {

template <class Real>
struct WallLevels {
  RowList<FaceCell> faces;
  Plane<Real> level;
  int first;

  KOKKOS_FUNCTION Real& operator[](int item) const { return level(faces[first + item].to); }
};

/// With their values at the start. There are none if the walls remember nothing.
template <class Real>
Remembered<WallLevels<Real>> wall_levels(const CellMap& cells, const std::vector<FaceCell>& faces,
                                         const FaceStage<Real>& stage) {
  const bool is_needed = stage.mobility > 0 || has_hysteresis(cells.setup());
  const Interval owned = is_needed ? stage.links.within(cells.partition().owned) : Interval{};
  Remembered<WallLevels<Real>> levels{
      "wall_levels", {stage.links, stage.level, owned.begin}, owned.count(), cells.partition().ranks};
  levels.set(levels_at_start(cells, {faces.begin() + owned.begin, faces.begin() + owned.end}));
  return levels;
}

}  // namespace axilb::detail::two_fluid
