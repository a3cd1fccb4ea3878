#include "models/two_fluid/sides/boundary_links.hpp"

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

/// Whether a solid stands close before any part of the inlet, as that of a cone does.
bool is_inlet_cramped(const CellMap& cells) {
  constexpr int room = 6;
  const auto* inlet = std::get_if<PressureInlet>(&cells.setup().sides.z_min);
  const Grid& grid = cells.setup().grid;
  for (int row = 0; inlet != nullptr && grid.nz > 0 && row < grid.nr && row_radius(grid, row) < inlet->radius + 0.5;
       ++row) {
    const std::vector<unsigned char> solid = cells.solids().cells(row, {0, std::min(room, grid.nz)});
    if (solid[0] == 0 && std::count(solid.begin(), solid.end(), 1) > 0) return true;
  }
  return false;
}

/// Whether a wall lies behind either node of an open link, as seen from the side.
bool is_backed_by_wall(const CellMap& cells, const BoundaryLink& link) {
  const int i = link.direction;
  const Cell out = link.from.row == link.home.row ? Cell{c_r(i), 0} : Cell{0, c_z(i)};
  return is_wall(cells, {link.home.row - out.row, link.home.column - out.column}) ||
         is_wall(cells, {link.from.row - out.row, link.from.column - out.column});
}

/// The fluids that may enter through an open link: 1 for the light one, plus 2 for the heavy one.
unsigned fluids_let_in(const BoundaryLink& link, const Mixture<double>& fluids) {
  static const std::vector<Boundary> kinds = alternatives_of<Boundary>();
  if (link.is_pooled) return 3;
  return (has_nature(&kinds[link.side_kind], nature::feeds) ? fluids.fed_fraction : fluids.outer_fraction) == 1 ? 2 : 1;
}

}  // namespace

double bore_length_of(const Boundary& side) {
  if (const auto* inlet = std::get_if<PressureInlet>(&side)) return inlet->bore_length;
  return is_a<Inlet>(&side) ? std::get<Inlet>(side).bore_length : 0.0;
}

std::vector<int> bore_widths(const CellMap& cells) {
  const Setup& setup = cells.setup();
  const int length = std::min(cells.nz(), static_cast<int>(std::lround(bore_length_of(setup.sides.z_min))));
  std::vector<int> widths(length, 0);
  for (int row = 0; row < setup.grid.nr && std::count(widths.begin(), widths.end(), row) > 0; ++row) {
    const std::vector<unsigned char> solid = cells.solids().cells(row, {0, length});
    for (int z = 0; z < length; ++z) widths[z] += widths[z] == row && solid[z] == 0 ? 1 : 0;
  }
  require(std::count(widths.begin(), widths.end(), 0) == 0,
          "a solid closes the inlet's bore; keep the solids off the axis up to its bore_length");
  return widths;
}

BoundaryLinks boundary_links(const CellMap& cells, const Phases& phases, const Pool& pool) {
  using Kind = BoundaryLink::Kind;
  const SideOpenings openings(cells, phases);
  const bool has_cramped_inlet = is_inlet_cramped(cells);
  const std::vector<int> bore = bore_widths(cells);
  const auto bounds_bore = [&](Place side,
                               int column) {  // A bore that is as wide as the domain has the side for its wall.
    return side == Place::r_max && column < static_cast<int>(bore.size()) && bore[column] == cells.setup().grid.nr;
  };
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
      } else if (const auto open = openings.link(cell, i, site);
                 open && !is_closed && !bounds_bore(open->place, cell.column)) {
        link.kind = Kind::open;
        link.side_kind = site.side->index();
        link.open = static_cast<int>(links.open.size());
        const bool feeds = has_nature(site.side, nature::feeds);
        link.is_cramped = feeds ? has_cramped_inlet : is_backed_by_wall(cells, link);
        link.is_pooled = !feeds && pool.lies_beyond(open->place, cell.column);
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
    if (link.kind == Kind::open) limit(link.home, link.is_pooled ? 0 : fluids_let_in(link, fluids));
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
    if (link.kind != BoundaryLink::Kind::open) continue;
    for (const unsigned fluid : {1U, 2U}) {
      if ((fluids_let_in(link, fluids) & fluid) != 0) sources.push_back({end, fluid == 2});
    }
  }
  return sources;
}

}  // namespace axilb::detail::two_fluid
