/// The start of a step: θ in the walls, and then beyond the other sides.
#pragma once

#include "lattice/link_list.hpp"
#include "models/two_fluid/interface.hpp"
#include "models/two_fluid/walls/walls.hpp"

namespace axilb::detail::two_fluid {

/// What a face cell sees of the fluid.
template <class Real = double>
struct Sight {
  Real mean = 0.0;   ///< θ̄, along the normal
  Real slope = 0.0;  ///< of θ along the wall
};

/// Θ = θ̄ + (L/ε) H cos α. The slope along the wall sets H, the whole slope of a surface that meets it at α.
template <class Real>
KOKKOS_FUNCTION Real level_for(Real cosine, const FaceCell& face, Sight<Real> sight) {
  const Real sine = at_least(0.01, square_root(1 - cosine * cosine));
  const Real steepness =
      face.sharp ? 1.0 : at_least(0.5, at_most(2.0, magnitude(width * sight.slope + face.skew * cosine) / sine));
  return sight.mean + face.distance / width * steepness * cosine;
}

/// θ in the face cells, for a wall with one angle.
template <class Real>
struct FaceStage {
  static constexpr const char* label = "axilb::two_fluid::faces";

  RowList<FaceCell> links;
  Plane<Real> level;

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const FaceCell& face) const {
    level(face.to) = Real(level_for(face.advancing, face, sight_of(face)));
  }

  [[nodiscard]] KOKKOS_FUNCTION Sight<> sight_of(const FaceCell& face) const {
    Sight<> sight;
    for (int k = 0; k < face.count; ++k) {
      const FaceCell::Neighbour& neighbour = face.neighbours[k];
      sight.mean += neighbour.weight * level(neighbour.cell);
      sight.slope += neighbour.slope * level(neighbour.cell);
    }
    return sight;
  }
};

template <class Real>
struct DiagonalStage {
  static constexpr const char* label = "axilb::two_fluid::diagonals";

  RowList<DiagonalCell> links;
  Plane<Real> level;

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const DiagonalCell& diagonal) const {
    Real sum = 0;
    for (int k = 0; k < diagonal.count; ++k) {
      const DiagonalCell::Corner& corner = diagonal.corners[k];
      sum += level(corner.along_z) + level(corner.along_r) - level(corner.fluid);
    }
    level(diagonal.to) = sum / Real(diagonal.count);
  }
};

/// θ of the ghost cell that lies z columns after this one. With a plain copy at an open side, a drop that leaves would
/// wet it, and leave rings behind.
template <class Field, class Column>
KOKKOS_FORCEINLINE_FUNCTION auto level_beyond(const Field& level, const GhostCell& ghost, Column z) {
  using Real = decltype(level.at(ghost.from, z));
  if (ghost.inwards.row == 0 && ghost.inwards.column == 0) {
    const Real own = level.at(ghost.from, z);
    return mul_add(Real(ghost.tether), Real(ghost.pool_level) - own, own);
  }
  const auto continued = [](Real first, Real second) { return first + clamped(first - second, Real(1 / width)); };
  const auto along_z = [&](int row) {
    return continued(level.at({row, ghost.from.column}, z),
                     level.at({row, ghost.from.column + ghost.inwards.column}, z));
  };
  return continued(along_z(ghost.from.row), along_z(ghost.from.row + ghost.inwards.row));
}

template <class Number>
struct GhostStage {
  static constexpr const char* label = "axilb::two_fluid::ghosts";

  LinkList<GhostCell> links;
  Plane<Number> level;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& /*step*/, const GhostCell& ghost) const { fill(ghost, 0); }

  void along(const Step& /*step*/, const GhostCell ghost, Interval offsets) const {
    for_each_pack<Number>(offsets, [&](auto z) { fill(ghost, z); });
  }

  template <class Column>
  KOKKOS_FORCEINLINE_FUNCTION void fill(const GhostCell& ghost, Column z) const {
    store(&level(ghost.to), z, level_beyond(level.row(0), ghost, z));
  }
};

}  // namespace axilb::detail::two_fluid
