/// Boundaries as lists of links, which leave the loops over the fluid without a branch.
///
/// A schedule runs a link along with its `home` cell. All else that the link touches lies within a cell or two.
#pragma once

#include <cstdint>

#include "lattice/interval.hpp"

namespace axilb::detail {

/// Supplies a population that streaming brings from outside the fluid.
struct PopulationLink {
  enum class Kind : std::uint8_t {
    copy,  ///< periodic sides, mirrors and walls
    inlet,
    open,
    outlet,
    velocity,
    pressure,
  };

  Cell home;  ///< receives the population
  Cell from;
  std::uint8_t direction = 0;
  std::uint8_t from_direction = 0;
  Kind kind = Kind::copy;
  bool extrapolated = false;
  int port = -1;  ///< the index of its Port, unless it is a copy
};

/// What a link needs if mass crosses it.
struct Port {
  double area = 0.0;        ///< 2πr in the middle of the link, or 1 in planar geometry
  double density = 0.0;     ///< beyond the side
  double velocity_z = 0.0;  ///< beyond the side; at an inlet, as a multiple of the mean velocity
  double velocity_r = 0.0;
};

/// Sets ψ in a cell that borders on the fluid.
struct PotentialLink {
  enum class Kind : std::uint8_t {
    copy,     ///< of the home cell
    ambient,  ///< of the density `value`
    wetting,  ///< of a wall next to the `neighbours`, with cos θ = `value`
  };

  Cell home;
  Cell to;
  Kind kind = Kind::copy;
  int neighbour_count = 0;
  Cell neighbours[4] = {};
  double value = 0.0;
};

/// Fills a ghost cell for the wide stencils of the paper's schemes: a copy of the home cell, with these signs.
struct FrameLink {
  Cell home;
  Cell to;
  std::int8_t radial_slope = 1;
  std::int8_t velocity_z = 1;
  std::int8_t velocity_r = 1;
};

}  // namespace axilb::detail
