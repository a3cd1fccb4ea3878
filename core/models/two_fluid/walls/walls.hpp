/// The cells around the fluid, in which the curvature needs θ. Each list comes sorted by its home cells.
#pragma once

#include "boundaries/links.hpp"
#include "models/two_fluid/sides/pool.hpp"

namespace axilb::detail::two_fluid {

/// Whether a cell up to one beyond the partition is solid, lies in a side that is a wall, or is an image of either.
bool is_wall(const CellMap& cells, Cell cell);

/// A wall cell with fluid across a face. It takes θ from along the wall's true normal, and tilts it to the angle.
struct FaceCell {
  struct Neighbour {
    Cell cell;
    double weight = 0.0;  ///< w, for θ along the normal
    double slope = 0.0;   ///< v, for the slope of θ along the wall
  };

  Cell home;
  Cell to;
  double advancing = 0.0;  ///< the cosine of the angle through fluid 1 at which that advances
  double receding = 0.0;   ///< and of that at which it recedes
  double distance = 0.0;   ///< L, to the point that the weights stand for
  double skew = 0.0;       ///< v₀, the part of the slope across the wall that the slopes pick up
  bool sharp = false;      ///< on an edge of the wall, which has no slope along it
  int count = 0;
  Neighbour neighbours[8] = {};
};

/// A wall cell with fluid across its corners only. For each, it continues the plane through the three other cells.
struct DiagonalCell {
  struct Corner {
    Cell fluid, along_z, along_r;
  };

  Cell home;
  Cell to;
  int count = 0;
  Corner corners[4] = {};
};

/// A copy of another cell. Beyond an open side it continues the slope towards that cell from one step farther in.
struct GhostCell {
  Cell home;
  Cell to;
  Cell from;
  Cell inwards{};
  double tether = 0.0;  ///< in a pool: the share of the way from that cell's θ to the pool's, which it goes
  double pool_level = 0.0;

  [[nodiscard]] std::optional<RunKey> run_key() const {
    if (tether > 0) return std::nullopt;
    return RunKey{to.row, to.column - home.column, from.row, from.column - home.column, inwards.row, inwards.column};
  }
};

struct Walls {
  std::vector<FaceCell> faces;
  std::vector<DiagonalCell> diagonals;
  std::vector<GhostCell> ghosts;
};

Walls walls_of(const CellMap& cells, const Pool& pool);

}  // namespace axilb::detail::two_fluid
