/// The cells beyond the sides in which a feature's fields need values.
#pragma once

#include "lattice/row_list.hpp"
#include "models/two_fluid/walls/walls.hpp"

namespace axilb::detail::two_fluid {

/// A cell beyond a side that is no wall: a copy of `home`, or its mirror image.
struct SideGhost {
  Cell home;
  Cell to;
  Vec<int> signs;
  bool is_inlet;
};

inline std::vector<SideGhost> side_ghosts(const CellMap& cells) {
  std::vector<SideGhost> ghosts;
  for (const Cell cell : bordering_cells(cells)) {
    if (is_wall(cells, cell)) continue;
    const Site site = resolve(cells, cell);
    ghosts.push_back(
        {site.nearest, cell, {site.flipped_z ? -1 : 1, site.flipped_r ? -1 : 1}, has_nature(site.side, nature::feeds)});
  }
  return sorted_by_home(std::move(ghosts), cells);
}

template <class Number>
struct CopyGhostStage {
  static constexpr const char* label = "axilb::two_fluid::copy_ghosts";

  RowList<SideGhost> links;
  Plane<Number> plane;

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const SideGhost& ghost) const {
    plane(ghost.to) = plane(ghost.home);
  }
};

}  // namespace axilb::detail::two_fluid
