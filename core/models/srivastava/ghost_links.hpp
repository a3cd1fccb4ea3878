/// The two layers of ghost cells that the wide stencils read.
#pragma once

#include "boundaries/links.hpp"

namespace axilb::detail::srivastava {

/// A ghost cell is a copy of the home cell, with these signs.
struct GhostLink {
  Cell home;
  Cell to;
  std::int8_t radial_slope = 1;
  std::int8_t velocity_z = 1;
  std::int8_t velocity_r = 1;
};

std::vector<GhostLink> ghost_links(const CellMap& cells);

}  // namespace axilb::detail::srivastava
