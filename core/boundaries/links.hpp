/// Boundaries as lists of links, which leave the loops over the fluid without a branch.
///
/// A schedule runs a link along with its `home` cell. All else that the link touches lies within a cell or two.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "boundaries/sides.hpp"

namespace axilb::detail {

/// Where a cell is, once periodic edges and mirrors have been undone.
struct Site {
  Cell cell;
  Cell nearest;  ///< the cell itself, or the nearest one in the domain
  bool flipped_z = false;
  bool flipped_r = false;
  const Boundary* side = nullptr;  ///< that it lies beyond; in a corner, a wall comes before an opening
};

/// The direction that a site's own cell has where its image has this one.
inline int unfolded(const Site& site, int i) {
  return direction_of(site.flipped_z ? -c_z(i) : c_z(i), site.flipped_r ? -c_r(i) : c_r(i));
}

/// For a cell up to two beyond the partition.
Site resolve(const CellMap& cells, Cell cell);

/// Links whose homes follow each other in a row form a run if they have the same key. See LinkList.
using RunKey = std::array<int, 6>;

/// Supplies a population that streaming brings from outside the fluid.
struct PopulationLink {
  Cell home;  ///< receives the population
  Cell from;
  std::uint8_t direction = 0;
  std::uint8_t from_direction = 0;
  std::uint8_t kind = 0;  ///< if it is open: its side's index in Boundary
  int open = -1;          ///< the index of its OpenLink; without one, it copies what leaves `from`

  [[nodiscard]] std::optional<RunKey> run_key() const {
    if (open >= 0) return std::nullopt;
    return RunKey{from.row, from.column - home.column, direction, from_direction};
  }
};

/// Both go through the rim's cells row by row, and through each cell's directions in order. Checkpoints keep the open
/// links' masses in this order, so it must not change.
struct PopulationLinks {
  std::vector<PopulationLink> all;
  std::vector<OpenLink> open;
};

/// What the sides say of the links that cross them.
class SideOpenings {
 public:
  SideOpenings(const CellMap& cells, const Phases& phases);

  /// The link from a cell in this direction to a site beyond a side, if it is open.
  [[nodiscard]] std::optional<OpenLink> link(Cell cell, int direction, const Site& beyond) const;

 private:
  const CellMap& cells_;
  std::map<const Boundary*, std::pair<Place, Opening>> openings_;
};

PopulationLinks population_links(const CellMap& cells, const Phases& phases);

/// The cells that are no fluid but touch it, row by row.
std::vector<Cell> bordering_cells(const CellMap& cells);

/// Readies links for a RowList: drops those of other ranks' rows, and sorts the rest.
template <class Link>
std::vector<Link> sorted_by_home(std::vector<Link> links, const CellMap& cells) {
  const auto outside = [&](const Link& link) { return !Rows{0, cells.partition().rows}.contains(link.home.row); };
  links.erase(std::remove_if(links.begin(), links.end(), outside), links.end());
  std::stable_sort(links.begin(), links.end(), [](const Link& a, const Link& b) {
    return std::tie(a.home.row, a.home.column) < std::tie(b.home.row, b.home.column);
  });
  return links;
}

}  // namespace axilb::detail
