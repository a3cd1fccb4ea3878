#include "axilb/measures.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/integrals.hpp"
#include "analysis/sums.hpp"

namespace axilb {
namespace {

using namespace detail;

Node local_node(const HostFields& host, int column, int row) {
  const std::size_t index = host.index(row, column);
  return {{column + 0.5, host.radius(row)},
          host.density[index],
          {host.velocity_z[index], host.velocity_r[index]},
          host.pressure[index],
          host.liquid_fraction[index]};
}

std::vector<Node> nodes_in(const Fields& fields, const Window& window) {
  const HostFields host = on_host(fields);
  std::vector<Node> mine;
  const Rows rows = window.rows & host.rows;
  const Interval columns = window.columns & Interval{0, host.nz()};
  for (int row = rows.begin; row < rows.end; ++row) {
    for (int column = columns.begin; column < columns.end; ++column) mine.push_back(local_node(host, column, row));
  }
  return host.ranks.gather(mine);
}

constexpr Interval everywhere{0, std::numeric_limits<int>::max()};

}  // namespace

std::vector<Node> column_of(const Fields& fields, int column) {
  return nodes_in(fields, {everywhere, {column, column + 1}});
}

std::vector<Node> row_of(const Fields& fields, int row) { return nodes_in(fields, {{row, row + 1}, everywhere}); }

Vector surface_along(const Fields& fields, const std::vector<Node>& line) {
  const HostFields host = on_host(fields);
  for (std::size_t i = line.size(); i-- > 1;) {
    const double before = host.marker_of(line[i - 1]);
    const double after = host.marker_of(line[i]);
    if (before >= host.surface && after < host.surface)
      return crossing({line[i - 1].position, before}, {line[i].position, after}, host.surface);
  }
  return {std::nan(""), std::nan("")};
}

double mass(const Fields& fields) { return totals_of(on_host(fields)).mass; }

double largest_speed(const Fields& fields) { return totals_of(on_host(fields)).largest_speed; }

double velocity_error(const Fields& fields, const std::function<Vector(Vector position)>& exact) {
  const HostFields host = on_host(fields);
  const auto [error, norm] = sums_over_rows<2>(host, [&](int row) {
    std::array<double, 2> sums{};
    for (int column = 0; column < host.nz(); ++column) {
      if (host.solid[host.index(row, column)] != 0) continue;
      const Node node = local_node(host, column, row);
      const Vector u = exact(node.position);
      sums[0] += std::pow(node.velocity.z - u.z, 2) + std::pow(node.velocity.r - u.r, 2);
      sums[1] += u.z * u.z + u.r * u.r;
    }
    return sums;
  });
  return std::sqrt(error / norm);
}

DropShape measure_drop(const Fields& fields, double z) {
  const HostFields host = on_host(fields);
  const auto [centre, corner] = centre_and_corner(fields, z);
  const Levels levels = levels_between(host, centre, corner);
  if (host.marker_of(centre) < host.interface_level()) return {std::nan(""), std::nan(""), std::nan("")};
  // Sound in the far vapour would swamp the moment, so only what is clearly denser counts.
  const double floor = host.two_fluid() != nullptr ? 0.0 : 0.9 * host.outside + 0.1 * host.inside;
  return {equivalent_radius(*host.setup, equimolar_volume(host, levels)), centre.pressure - corner.pressure,
          quadrupole(host, z, floor)};
}

std::pair<Node, Node> detail::centre_and_corner(const Fields& fields, double z) {
  const Grid grid = on_host(fields).setup->grid;
  const int column = std::clamp(static_cast<int>(z), 0, grid.nz - 1);
  const int farthest = 2 * column < grid.nz ? grid.nz - 1 : 0;
  return {nodes_in(fields, {{0, 1}, {column, column + 1}}).at(0),
          nodes_in(fields, {{grid.nr - 1, grid.nr}, {farthest, farthest + 1}}).at(0)};
}

}  // namespace axilb
