/// The start of a step: θ in the walls, and then beyond the other sides.
#pragma once

#include "lattice/row_list.hpp"
#include "models/two_fluid/interface.hpp"
#include "models/two_fluid/walls.hpp"

namespace axilb::detail::two_fluid {

template <class Real, class Link>
struct LevelStage {
  static constexpr const char* label = "axilb::two_fluid::walls";

  RowList<Link> links;
  Plane<Real> level;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& /*step*/, const Link& link) const {
    level(link.to) = level_in(link);
  }

  /// θ = θ̄ + (L/ε) G cos α. The slope along the wall sets G, the whole slope of a surface that meets it at α.
  [[nodiscard]] KOKKOS_FUNCTION Real level_in(const FaceCell& face) const {
    double mean = 0.0;
    double slope = 0.0;
    for (int k = 0; k < face.count; ++k) {
      const FaceCell::Neighbour& neighbour = face.neighbours[k];
      mean += neighbour.weight * level(neighbour.cell);
      slope += neighbour.slope * level(neighbour.cell);
    }
    const double sine = at_least(0.01, square_root(1 - face.cosine * face.cosine));
    const double steepness =
        face.sharp ? 1.0 : at_least(0.5, at_most(2.0, magnitude(width * slope + face.skew * face.cosine) / sine));
    return Real(mean + face.distance / width * steepness * face.cosine);
  }

  [[nodiscard]] KOKKOS_FUNCTION Real level_in(const DiagonalCell& diagonal) const {
    Real sum = 0;
    for (int k = 0; k < diagonal.count; ++k) {
      const DiagonalCell::Corner& corner = diagonal.corners[k];
      sum += level(corner.along_z) + level(corner.along_r) - level(corner.fluid);
    }
    return sum / Real(diagonal.count);
  }

  /// With a plain copy at an open side, a drop that leaves would wet it, and leave rings behind.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real level_in(const GhostCell& ghost) const {
    if (ghost.inwards.row == 0 && ghost.inwards.column == 0) return level(ghost.from);
    const auto continued = [](Real first, Real second) { return first + clamped(first - second, Real(1 / width)); };
    const auto along_z = [&](int row) {
      return continued(level({row, ghost.from.column}), level({row, ghost.from.column + ghost.inwards.column}));
    };
    return continued(along_z(ghost.from.row), along_z(ghost.from.row + ghost.inwards.row));
  }
};

}  // namespace axilb::detail::two_fluid
