/// The cells beyond the sides in which a feature's fields need values.
#pragma once

#include "lattice/link_list.hpp"
#include "lattice/stage.hpp"
#include "models/two_fluid/walls/walls.hpp"

namespace axilb::detail::two_fluid {

/// A cell beyond a side that is no wall: a copy of `home`, or its mirror image.
struct SideGhost {
  Cell home;
  Cell to;
  Vec<int> signs;
  bool is_inlet;

  [[nodiscard]] std::optional<RunKey> run_key() const { return RunKey{to.row, to.column - home.column}; }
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

  /// With `only_ends`, it leaves out the rows beyond r_min and r_max.
  CopyGhostStage(const CellMap& cells, const Plane<Number>& its_plane, bool only_ends = false)
      : links("axilb::links::side_ghosts", chosen(side_ghosts(cells), only_ends), cells.partition().rows),
        plane(its_plane) {}

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const SideGhost& ghost) const {
    plane(ghost.to) = plane(ghost.home);
  }

  void along(const Step& /*step*/, const SideGhost& ghost, Interval offsets) const {
    copy_run(&plane(ghost.home), &plane(ghost.to), offsets);
  }

  static std::vector<SideGhost> chosen(std::vector<SideGhost> ghosts, bool only_ends) {
    const auto is_left_out = [=](const SideGhost& ghost) { return only_ends && ghost.to.row != ghost.home.row; };
    ghosts.erase(std::remove_if(ghosts.begin(), ghosts.end(), is_left_out), ghosts.end());
    return ghosts;
  }

  LinkList<SideGhost> links;
  Plane<Number> plane;
};

}  // namespace axilb::detail::two_fluid
