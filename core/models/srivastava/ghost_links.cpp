#include "models/srivastava/ghost_links.hpp"

namespace axilb::detail::srivastava {
namespace {

/// Brings one index of a ghost link's home into the domain. Every side but a periodic one reflects.
void reflect(const Boundary* side, int size, int& index, std::int8_t& normal, std::int8_t& tangential) {
  if (is_a<Periodic>(side)) {
    index = wrap(index, size);
    return;
  }
  index = reflected(index, size);
  const bool is_wall = has_nature(side, nature::wall);
  if (is_a<FreeSlip>(side) || is_wall) normal = static_cast<std::int8_t>(-normal);
  if (is_wall) tangential = static_cast<std::int8_t>(-tangential);
}

GhostLink ghost_link(const CellMap& cells, Cell ghost) {
  GhostLink link{ghost, ghost};
  while (const Boundary* side = cells.beyond_column(link.home.column)) {
    reflect(side, cells.nz(), link.home.column, link.velocity_z, link.velocity_r);
  }
  while (const Boundary* side = cells.beyond_row(link.home.row)) {
    reflect(side, cells.partition().rows, link.home.row, link.velocity_r, link.velocity_z);
    if (!is_a<Periodic>(side)) link.radial_slope = static_cast<std::int8_t>(-link.radial_slope);
  }
  return link;
}

}  // namespace

std::vector<GhostLink> ghost_links(const CellMap& cells) {
  std::vector<GhostLink> links;
  if (cells.nz() == 0) return links;
  for (int row = -2; row < cells.partition().rows + 2; ++row) {
    for (int column = -2; column < cells.nz() + 2; ++column) {
      if (column == 0 && cells.beyond_row(row) == nullptr) column = cells.nz();
      links.push_back(ghost_link(cells, {row, column}));
    }
  }
  return sorted_by_home(std::move(links), cells);
}

}  // namespace axilb::detail::srivastava
