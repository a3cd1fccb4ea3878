#include "solver/boundary_links.hpp"

#include <cmath>
#include <set>
#include <tuple>

#include "lattice/d2q9.hpp"

namespace axilb::detail {
namespace {

template <class Link>
std::vector<Link> sorted_by_home(std::vector<Link> links, const Domain& domain) {
  const auto outside = [&](const Link& link) { return !Rows{0, domain.band().rows}.contains(link.home.row); };
  links.erase(std::remove_if(links.begin(), links.end(), outside), links.end());
  std::stable_sort(links.begin(), links.end(), [](const Link& a, const Link& b) {
    return std::tie(a.home.row, a.home.column) < std::tie(b.home.row, b.home.column);
  });
  return links;
}

double inlet_shape(const Inlet& inlet, double r) {
  return r < inlet.radius ? 1.0 - std::pow(r / inlet.radius, inlet.exponent) : 0.0;
}

/// The factor on the inlet's shape with which its links, summed, carry exactly the flow of a mean velocity of 1.
double inlet_scale(const Setup& setup) {
  const auto* inlet = std::get_if<Inlet>(&setup.sides.z_min);
  if (inlet == nullptr) return 0.0;
  const double inner = setup.grid.inner_radius;
  double flow = 0.0;
  for (int row = 0; row < setup.grid.nr; ++row) {
    for (const int across : {-1, 0, 1}) {
      const double r = row_radius(setup.grid, row) - 0.5 * across;
      flow += 6 * weight(direction_of(1, across)) * cell_volume(setup, r) * inlet_shape(*inlet, r);
    }
  }
  return cell_volume(setup, (inner + inlet->radius) / 2) * (inlet->radius - inner) / flow;
}

/// Where the population that reaches `cell` in direction i comes from, and the port if it needs one.
std::pair<PopulationLink, Port> link_into(const Domain& domain, const Phases& phases, double inflow, Cell cell, int i) {
  using Kind = PopulationLink::Kind;
  const Site source = domain.resolve({cell.row - c_r(i), cell.column - c_z(i)});
  const double r = domain.radius(cell.row) - 0.5 * c_r(i);
  Port port{cell_volume(domain.setup(), r)};
  PopulationLink link{cell, source.nearest, static_cast<std::uint8_t>(i)};
  link.from_direction = direction_of(source.flipped_z ? -c_z(i) : c_z(i), source.flipped_r ? -c_r(i) : c_r(i));

  const auto* inlet = std::get_if<Inlet>(source.side);
  if (domain.is_solid(source.nearest) || is_a<NoSlip>(source.side) || (inlet != nullptr && r >= inlet->radius)) {
    link.from = cell;  // It bounces back.
    link.from_direction = opposite(i);
  } else if (inlet != nullptr) {
    link.kind = Kind::inlet;
    port.density = phases.liquid_density;
    port.velocity_z = inflow * inlet_shape(*inlet, r);
  } else if (is_a<Open>(source.side)) {
    link.kind = Kind::open;
    port.density = phases.vapour_density;
  } else if (is_a<Outlet>(source.side)) {
    link.kind = Kind::outlet;
  } else if (const auto* pressure = std::get_if<Pressure>(source.side)) {
    link.kind = Kind::pressure;
    link.extrapolated = pressure->extrapolated;
    port.density = pressure->density;
  } else if (const auto* velocity = std::get_if<Velocity>(source.side)) {
    link.kind = Kind::velocity;
    link.extrapolated = velocity->extrapolated;
    const Vector u = velocity->profile(domain.position(source.cell));
    port.velocity_z = u.z;
    port.velocity_r = u.r;
  }
  return {link, port};
}

/// The cosine of an angle in degrees, which is exactly 0 at 90°.
double cosine(double degrees) { return std::sin((90.0 - degrees) * pi / 180.0); }

/// A solid cell's neighbours in the fluid: those across its faces, or else those across its corners.
void add_neighbours(const Domain& domain, PotentialLink& link) {
  for (const int distance : {1, 2}) {
    for (int i = 0; i < directions; ++i) {
      if (std::abs(c_z(i)) + std::abs(c_r(i)) != distance) continue;
      const Site site = domain.resolve({link.home.row + c_r(i), link.home.column + c_z(i)});
      if (site.side == nullptr && !domain.is_solid(site.cell)) link.neighbours[link.neighbour_count++] = site.cell;
    }
    if (link.neighbour_count > 0) return;
  }
}

PotentialLink potential_link(const Domain& domain, const Phases& phases, Cell cell) {
  using Kind = PotentialLink::Kind;
  const Site site = domain.resolve(cell);
  PotentialLink link{site.nearest, cell};
  const auto wall = [&](double angle) {
    link.kind = Kind::wetting;
    link.value = cosine(angle);
    link.neighbours[link.neighbour_count++] = site.nearest;
  };
  if (domain.is_solid(site.nearest)) {
    link.kind = Kind::wetting;
    link.value = cosine(domain.contact_angle(site.nearest));
    add_neighbours(domain, link);
  } else if (const auto* no_slip = std::get_if<NoSlip>(site.side)) {
    wall(no_slip->contact_angle);
  } else if (const auto* inlet = std::get_if<Inlet>(site.side)) {
    constexpr double clinging = 30.0;  // Liquid that wets the inlet cavitates later.
    wall(domain.radius(site.nearest.row) < inlet->radius ? clinging : inlet->contact_angle);
  } else if (is_a<Open>(site.side)) {
    link.kind = Kind::ambient;
    link.value = phases.vapour_density;
  }
  return link;
}

/// Brings one index of a frame link's home into the domain. Every side but a periodic one reflects.
void reflect(const Boundary* side, int size, int& index, std::int8_t& normal, std::int8_t& tangential) {
  if (is_a<Periodic>(side)) {
    index = wrap(index, size);
    return;
  }
  index = reflected(index, size);
  if (is_a<FreeSlip, NoSlip>(side)) normal = static_cast<std::int8_t>(-normal);
  if (is_a<NoSlip>(side)) tangential = static_cast<std::int8_t>(-tangential);
}

FrameLink frame_link(const Domain& domain, Cell ghost) {
  FrameLink link{ghost, ghost};
  while (const Boundary* side = domain.beyond_column(link.home.column)) {
    reflect(side, domain.nz(), link.home.column, link.velocity_z, link.velocity_r);
  }
  while (const Boundary* side = domain.beyond_row(link.home.row)) {
    reflect(side, domain.band().rows, link.home.row, link.velocity_r, link.velocity_z);
    if (!is_a<Periodic>(side)) link.radial_slope = static_cast<std::int8_t>(-link.radial_slope);
  }
  return link;
}

}  // namespace

PopulationLinks population_links(const Domain& domain, const Phases& phases) {
  const double inflow = inlet_scale(domain.setup());
  const Rows owned = domain.band().owned;
  PopulationLinks result;
  domain.for_each_rim_cell([&](Cell cell) {
    for (int i = 0; i < directions; ++i) {
      if (domain.is_fluid({cell.row - c_r(i), cell.column - c_z(i)})) continue;
      auto [link, port] = link_into(domain, phases, inflow, cell, i);
      if (link.kind != PopulationLink::Kind::copy) {
        link.port = static_cast<int>(result.ports.size());
        result.ports.push_back(port);
        if (cell.row < owned.begin) ++result.owned_ports.begin;
        if (cell.row < owned.end) ++result.owned_ports.end;
        if (owned.contains(cell.row)) result.is_inlet.push_back(link.kind == PopulationLink::Kind::inlet ? 1 : 0);
      }
      result.links.push_back(link);
    }
  });
  return result;
}

std::vector<PotentialLink> potential_links(const Domain& domain, const Phases& phases) {
  std::set<std::pair<int, int>> bordering;
  domain.for_each_rim_cell([&](Cell cell) {
    for (int i = 0; i < directions; ++i) {
      const Cell other{cell.row + c_r(i), cell.column + c_z(i)};
      if (!domain.is_fluid(other)) bordering.emplace(other.row, other.column);
    }
  });
  std::vector<PotentialLink> links;
  links.reserve(bordering.size());
  for (const auto& [row, column] : bordering) links.push_back(potential_link(domain, phases, {row, column}));
  return sorted_by_home(std::move(links), domain);
}

std::vector<FrameLink> frame_links(const Domain& domain) {
  std::vector<FrameLink> links;
  for (int row = -2; row < domain.band().rows + 2; ++row) {
    for (int column = -2; column < domain.nz() + 2; ++column) {
      if (column == 0 && domain.beyond_row(row) == nullptr) column = domain.nz();
      links.push_back(frame_link(domain, {row, column}));
    }
  }
  return sorted_by_home(std::move(links), domain);
}

}  // namespace axilb::detail
