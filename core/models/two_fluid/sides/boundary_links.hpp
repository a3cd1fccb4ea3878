/// The links of the two-fluid model that end at a boundary.
#pragma once

#include "boundaries/links.hpp"
#include "models/two_fluid/purity.hpp"
#include "models/two_fluid/sides/pool.hpp"

namespace axilb::detail::two_fluid {

struct BoundaryLink {
  enum class Kind : std::uint8_t {
    image,    ///< it ends at a periodic or a mirror image of `from`
    wall,     ///< nothing crosses it
    grazing,  ///< likewise, although both its ends are fluid: it passes a wall's corner
    open,     ///< it ends beyond a side, beside `from`
  };

  Cell home;
  Cell from;
  std::uint8_t direction = 0;       ///< outwards from `home`
  std::uint8_t from_direction = 0;  ///< the same, as `from` sees it
  Kind kind = Kind::wall;
  std::uint8_t side_kind = 0;  ///< if it is open: its side's index in Boundary
  int open = -1;               ///< and the index of its OpenLink
  bool is_cramped = false;     ///< a wall stands so near that a disturbance which it copied from within would grow
  bool is_pooled = false;      ///< a pool lies beyond it

  /// Of the open sides, only an Open one can lie along z, where each cell has three links.
  static constexpr int open_stride = 3;

  [[nodiscard]] std::optional<RunKey> run_key() const {
    if (kind == Kind::open && side_kind != Boundary(Open{}).index()) return std::nullopt;
    const int sort = 4 * static_cast<int>(kind) + (is_cramped ? 2 : 0) + (is_pooled ? 1 : 0);
    return RunKey{from.row,  from.column - home.column,
                  direction, from_direction,
                  sort,      kind == Kind::open ? open - open_stride * home.column : 0};
  }
};

/// Both are in the order of PopulationLinks, which checkpoints rely on.
struct BoundaryLinks {
  std::vector<BoundaryLink> all;
  std::vector<OpenLink> open;
};

/// That of an inlet, or 0.
double bore_length_of(const Boundary& side);

/// For each column before the exit of the inlet's bore, its open cells from the axis. It is empty without a bore.
std::vector<int> bore_widths(const CellMap& cells);

/// Collective over the ranks.
BoundaryLinks boundary_links(const CellMap& cells, const Phases& phases, const Pool& pool);

/// For each cell, the fluids whose δ and R its boundary links leave as they are within that fluid: 1 for the light one,
/// plus 2 for the heavy one.
std::vector<std::uint8_t> fluids_that_may_skip(const CellMap& cells, const std::vector<BoundaryLink>& links);

std::vector<Source> sources_of(const Setup& setup, const std::vector<BoundaryLink>& links);

}  // namespace axilb::detail::two_fluid
