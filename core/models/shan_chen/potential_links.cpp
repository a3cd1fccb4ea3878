#include "models/shan_chen/potential_links.hpp"

namespace axilb::detail {
namespace {

/// A solid cell's neighbours in the fluid: those across its faces, or else those across its corners.
void add_neighbours(const CellMap& cells, PotentialLink& link) {
  for (const int distance : {1, 2}) {
    for (int i = 0; i < directions; ++i) {
      if (std::abs(c_z(i)) + std::abs(c_r(i)) != distance) continue;
      const Site site = resolve(cells, {link.home.row + c_r(i), link.home.column + c_z(i)});
      if (site.side == nullptr && !cells.is_solid(site.cell)) link.neighbours[link.neighbour_count++] = site.cell;
    }
    if (link.neighbour_count > 0) return;
  }
}

PotentialLink potential_link(const CellMap& cells, const Phases& phases, Cell cell) {
  const Site site = resolve(cells, cell);
  PotentialLink link{site.nearest, cell};
  if (cells.is_solid(site.nearest)) {
    link.kind = Outside::Kind::wetting;
    link.value = cosine_of_degrees(cells.solid_at(site.nearest).contact_angle);
    add_neighbours(cells, link);
  } else if (site.side != nullptr) {
    const double radius = cells.radius(site.nearest.row);
    const Outside outside =
        with_rules(*site.side, [&](auto rules, auto& kind) { return rules.outside(kind, phases, radius); });
    link.kind = outside.kind;
    link.value = outside.kind == Outside::Kind::wetting ? cosine_of_degrees(outside.value) : outside.value;
    link.neighbours[link.neighbour_count++] = site.nearest;
  }
  return link;
}

}  // namespace

std::vector<PotentialLink> potential_links(const CellMap& cells, const Phases& phases) {
  std::vector<PotentialLink> links;
  for (const Cell cell : bordering_cells(cells)) links.push_back(potential_link(cells, phases, cell));
  return sorted_by_home(std::move(links), cells);
}

}  // namespace axilb::detail
