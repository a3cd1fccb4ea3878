#include "models/two_fluid/boundary_links.hpp"

#include "models/two_fluid/mixture.hpp"
#include "models/two_fluid/walls/walls.hpp"
#include "support/variants.hpp"

namespace axilb::detail::two_fluid {
namespace {

bool passes_a_wall(const CellMap& cells, Cell cell, int i) {
  const Cell end{cell.row + c_r(i), cell.column + c_z(i)};
  return is_wall(cells, cell) || is_wall(cells, end) || is_wall(cells, {cell.row, end.column}) ||
         is_wall(cells, {end.row, cell.column});
}

/// Whether several ranks would see this cell as plain fluid, across the periodic side. One rank must round as they do.
bool is_fluid_in_a_halo(const CellMap& cells, Cell cell) {
  return is_a<Periodic>(cells.beyond_row(cell.row)) && cells.beyond_column(cell.column) == nullptr &&
         !is_wall(cells, cell);
}

/// Walls close some links at the rim of an inlet. This is the factor with which the others make up for their flow.
double inflow_gain(const CellMap& cells, const SideOpenings& openings) {
  struct Inflow {
    double flow;
    bool is_closed;
  };
  std::vector<Inflow> mine;
  const bool has_inlet = cells.nz() > 0 && has_nature(&cells.setup().sides.z_min, nature::feeds);
  for (int row = cells.partition().owned.begin; has_inlet && row < cells.partition().owned.end; ++row) {
    for (const int across : {-1, 0, 1}) {
      const int i = direction_of(-1, across);
      Site beyond = resolve(cells, {row + across, -1});
      beyond.side = &cells.setup().sides.z_min;
      const auto open = openings.link({row, 0}, i, beyond);
      if (open) mine.push_back({weight(i) * open->area * open->velocity.z, passes_a_wall(cells, {row, 0}, i)});
    }
  }
  double asked = 0.0;
  double passing = 0.0;
  for (const auto& [flow, is_closed] : cells.partition().ranks.gather(mine)) {
    asked += flow;
    if (!is_closed) passing += flow;
  }
  return passing > 0 ? asked / passing : 1.0;
}

/// Of an open link.
bool lets_in_heavy(const BoundaryLink& link, const Mixture<double>& fluids) {
  static const std::vector<Boundary> kinds = alternatives_of<Boundary>();
  return (has_nature(&kinds[link.side_kind], nature::feeds) ? fluids.liquid_fraction : fluids.outer_fraction) == 1;
}

}  // namespace

BoundaryLinks boundary_links(const CellMap& cells, const Phases& phases) {
  using Kind = BoundaryLink::Kind;
  const SideOpenings openings(cells, phases);
  BoundaryLinks links;

  cells.for_each_rim_cell([&](Cell cell) {
    for (int i = 0; i < directions; ++i) {
      const Cell end{cell.row + c_r(i), cell.column + c_z(i)};
      const bool is_closed = passes_a_wall(cells, cell, i);
      const Site site = resolve(cells, end);
      BoundaryLink link{cell, site.nearest, static_cast<std::uint8_t>(i), static_cast<std::uint8_t>(unfolded(site, i))};
      if (cells.is_fluid(end)) {
        if (!is_closed || i < resting) continue;  // The lower end speaks for both.
        link.kind = Kind::grazing;
      } else if (site.side == nullptr) {
        link.kind = !is_closed ? Kind::image : is_fluid_in_a_halo(cells, end) ? Kind::grazing : Kind::wall;
      } else if (const auto open = openings.link(cell, i, site); open && !is_closed) {
        link.kind = Kind::open;
        link.side_kind = site.side->index();
        link.open = static_cast<int>(links.open.size());
        links.open.push_back(*open);
      }
      links.all.push_back(link);
    }
  });
  const double gain = inflow_gain(cells, openings);
  for (OpenLink& link : links.open) link.velocity.z *= gain;
  return links;
}

std::vector<std::uint8_t> fluids_that_may_skip(const CellMap& cells, const std::vector<BoundaryLink>& links) {
  using Kind = BoundaryLink::Kind;
  constexpr unsigned either = 3;
  const Mixture fluids(cells.setup());
  const unsigned outer = fluids.outer_fraction == 1 ? 2 : 1;
  std::vector<std::uint8_t> allowed(static_cast<std::size_t>(cells.partition().rows) * cells.nz(), either);
  const auto limit = [&](Cell cell, unsigned some) {
    allowed[static_cast<std::size_t>(cell.row) * cells.nz() + cell.column] &= some;
  };
  for (const BoundaryLink& link : links) {
    const bool bears_weight = link.kind == Kind::image && c_z(link.direction) == c_z(link.from_direction);
    if (fluids.gravity != 0 && !bears_weight) limit(link.home, outer);
    if (link.kind == Kind::open) limit(link.home, lets_in_heavy(link, fluids) ? 2 : 1);
    if (link.kind != Kind::grazing) continue;
    limit(link.home, 0);
    if (link.from.row < cells.partition().rows) limit(link.from, 0);
  }
  return allowed;
}

std::vector<Source> sources_of(const Setup& setup, const std::vector<BoundaryLink>& links) {
  const Mixture fluids(setup);
  std::vector<Source> sources;
  for (const BoundaryLink& link : links) {
    const Cell end{link.home.row + c_r(link.direction), link.home.column + c_z(link.direction)};
    if (link.kind == BoundaryLink::Kind::open) sources.push_back({end, lets_in_heavy(link, fluids)});
  }
  return sources;
}

}  // namespace axilb::detail::two_fluid
