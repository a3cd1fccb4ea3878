#include "boundaries/links.hpp"

#include <set>

namespace axilb::detail {
namespace {

/// Undoes a periodic edge or a mirror for one index. Any other side is returned.
const Boundary* fold(const Boundary* side, int size, int& index, bool& flipped) {
  if (is_a<Periodic>(side)) {
    index = wrap(index, size);
  } else if (is_a<FreeSlip>(side)) {
    index = reflected(index, size);
    flipped = true;
  } else {
    return side;
  }
  return nullptr;
}

}  // namespace

Site resolve(const CellMap& cells, Cell cell) {
  const int rows = cells.partition().rows;
  Site site;
  const Boundary* end = fold(cells.beyond_column(cell.column), cells.nz(), cell.column, site.flipped_z);
  const Boundary* flank = fold(cells.beyond_row(cell.row), rows, cell.row, site.flipped_r);
  site.cell = cell;
  site.nearest = {flank != nullptr ? std::clamp(cell.row, 0, rows - 1) : cell.row,
                  std::clamp(cell.column, 0, cells.nz() - 1)};
  site.side = end == nullptr || has_nature(flank, nature::wall) ? flank : end;
  return site;
}

SideOpenings::SideOpenings(const CellMap& cells, const Phases& phases) : cells_(cells) {
  const Setup& setup = cells.setup();
  for (const Place place : places) {
    const Boundary& side = side_at(setup.sides, place);
    openings_[&side] = {place,
                        with_rules(side, [&](auto rules, auto& kind) { return rules.opening(kind, setup, phases); })};
  }
}

std::optional<OpenLink> SideOpenings::link(Cell cell, int direction, const Site& beyond) const {
  const auto& [place, opening] = openings_.at(beyond.side);
  const double radius = cells_.radius(cell.row) + 0.5 * c_r(direction);
  auto open = opening ? opening(radius, cells_.position(beyond.cell)) : std::nullopt;
  if (!open) return open;
  open->row = cell.row;
  open->place = place;
  open->area = cell_volume(cells_.setup(), radius);
  return open;
}

PopulationLinks population_links(const CellMap& cells, const Phases& phases) {
  const SideOpenings openings(cells, phases);
  PopulationLinks links;
  const auto link_into = [&](Cell cell, std::uint8_t i) {
    const Site source = resolve(cells, {cell.row - c_r(i), cell.column - c_z(i)});
    const PopulationLink bounce{cell, cell, i, static_cast<std::uint8_t>(opposite(i))};
    PopulationLink link{cell, source.nearest, i};
    link.from_direction = unfolded(source, i);
    if (cells.is_solid(source.nearest)) return bounce;
    if (source.side == nullptr) return link;

    const auto open = openings.link(cell, opposite(i), source);
    if (!open) return bounce;
    link.kind = source.side->index();
    link.open = static_cast<int>(links.open.size());
    links.open.push_back(*open);
    return link;
  };
  cells.for_each_rim_cell([&](Cell cell) {
    for (int i = 0; i < directions; ++i) {
      if (!cells.is_fluid({cell.row - c_r(i), cell.column - c_z(i)})) links.all.push_back(link_into(cell, i));
    }
  });
  return links;
}

std::vector<Cell> bordering_cells(const CellMap& cells) {
  std::set<std::pair<int, int>> found;
  cells.for_each_rim_cell([&](Cell cell) {
    for (int i = 0; i < directions; ++i) {
      const Cell other{cell.row + c_r(i), cell.column + c_z(i)};
      if (!cells.is_fluid(other)) found.emplace(other.row, other.column);
    }
  });
  std::vector<Cell> bordering;
  bordering.reserve(found.size());
  for (const auto& [row, column] : found) bordering.push_back({row, column});
  return bordering;
}

}  // namespace axilb::detail
