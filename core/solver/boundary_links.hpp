/// Turns the sides and the solids into links. Each list comes sorted by its home cells.
#pragma once

#include <vector>

#include "geometry/domain.hpp"
#include "stages/links.hpp"

namespace axilb::detail {

struct PopulationLinks {
  std::vector<PopulationLink> links;
  std::vector<Port> ports;
  Interval owned_ports;                 ///< those outside the halo
  std::vector<unsigned char> is_inlet;  ///< for each of these
};

PopulationLinks population_links(const Domain& domain, const Phases& phases);

std::vector<PotentialLink> potential_links(const Domain& domain, const Phases& phases);

std::vector<FrameLink> frame_links(const Domain& domain);

}  // namespace axilb::detail
