#include "analysis/measures.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "solver/host_fields.hpp"

namespace axilb::detail {
namespace {

/// Sums `term(column)` along a row, in a fixed order that vectorises.
template <class Term>
double sum_along(int columns, const Term& term) {
  constexpr int lanes = 16;
  std::array<double, lanes> partial{};
  int first = 0;
  for (; first + lanes <= columns; first += lanes) {
#pragma omp simd
    for (int lane = 0; lane < lanes; ++lane) partial[lane] += term(first + lane);
  }
  double sum = 0.0;
  for (; first < columns; ++first) sum += term(first);
  for (const double part : partial) sum += part;
  return sum;
}

/// One value for each row of the whole grid. Adding these up in order gives the same bits on any threads and ranks.
template <class Measure>
auto by_row(const HostFields& host, const Measure& measure) {
  std::vector<decltype(measure(0))> mine(host.rows.count());
  for_each_row(host, [&](int row) { mine[row - host.rows.begin] = measure(row); });
  return host.ranks.gather(mine);
}

template <std::size_t Count, class Measure>
std::array<double, Count> sums_over_rows(const HostFields& host, const Measure& measure) {
  std::array<double, Count> total{};
  for (const std::array<double, Count>& row : by_row(host, measure)) {
    for (std::size_t k = 0; k < Count; ++k) total[k] += row[k];
  }
  return total;
}

double row_mass(const HostFields& host, int row) {
  const double* density = host.density + host.index(row, 0);
  return host.cell_volume(row) * sum_along(host.nz(), [=](int column) { return density[column]; });
}

Node local_node(const HostFields& host, int column, int row) {
  const std::size_t index = host.index(row, column);
  return {{column + 0.5, host.radius(row)}, host.density[index], {host.velocity_z[index], host.velocity_r[index]}};
}

std::vector<Node> nodes_in(const Fields& fields, const Window& window) {
  const HostFields& host = on_host(fields);
  std::vector<Node> mine;
  const Rows rows = window.rows & host.rows;
  const Interval columns = window.columns & Interval{0, host.nz()};
  for (int row = rows.begin; row < rows.end; ++row) {
    for (int column = columns.begin; column < columns.end; ++column) mine.push_back(local_node(host, column, row));
  }
  return host.ranks.gather(mine);
}

constexpr Interval all{0, std::numeric_limits<int>::max()};

}  // namespace

Node node_at(const Fields& fields, int column, int row) {
  return nodes_in(fields, {{row, row + 1}, {column, column + 1}}).at(0);
}

std::vector<Node> column_of(const Fields& fields, int column) { return nodes_in(fields, {all, {column, column + 1}}); }

std::vector<Node> row_of(const Fields& fields, int row) { return nodes_in(fields, {{row, row + 1}, all}); }

Vitals vitals(const Fields& fields) {
  const HostFields& host = on_host(fields);
  const auto measure = [&](int row) {
    const double* u_z = host.velocity_z + host.index(row, 0);
    const double* u_r = host.velocity_r + host.index(row, 0);
    const int columns = host.nz();
    double largest = 0.0;
#pragma omp simd reduction(max : largest)
    for (int column = 0; column < columns; ++column) {
      const double squared = u_z[column] * u_z[column] + u_r[column] * u_r[column];
      largest = squared > largest ? squared : largest;
    }
    return Vitals{row_mass(host, row), std::sqrt(largest)};
  };
  Vitals total;
  for (const Vitals& row : by_row(host, measure)) {
    total = {total.mass + row.mass, std::max(total.largest_speed, row.largest_speed)};
  }
  return total;
}

double velocity_error(const Fields& fields, const std::function<Vector(Vector position)>& exact) {
  const HostFields& host = on_host(fields);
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

BulkDensities bulk_densities(const Fields& fields, double z) {
  const Grid& grid = on_host(fields).setup->grid;
  const int column = std::clamp(static_cast<int>(z), 0, grid.nz - 1);
  const int farthest = 2 * column < grid.nz ? grid.nz - 1 : 0;
  return {node_at(fields, column, 0).density, node_at(fields, farthest, grid.nr - 1).density};
}

double equimolar_volume(const Fields& fields, const BulkDensities& bulk) {
  const HostFields& host = on_host(fields);
  const auto measure = [&](int row) {
    const auto excess = [density = host.density + host.index(row, 0), vapour = bulk.vapour](int column) {
      return density[column] > 0 ? density[column] - vapour : 0.0;
    };
    return std::array{host.cell_volume(row) * sum_along(host.nz(), excess)};
  };
  return sums_over_rows<1>(host, measure)[0] / (bulk.liquid - bulk.vapour);
}

double sphere_radius(double volume) { return std::cbrt(0.75 * volume / pi); }

double equivalent_radius(const Fields& fields, double volume) {
  return on_host(fields).setup->geometry == Geometry::planar ? std::sqrt(volume / pi) : sphere_radius(volume);
}

double quadrupole(const Fields& fields, double centre, double level) {
  const HostFields& host = on_host(fields);
  const auto [moment, total] = sums_over_rows<2>(host, [&](int row) {
    const double r = host.radius(row);
    const auto excess = [density = host.density + host.index(row, 0), level](int column) {
      return at_least(0.0, density[column] - level);
    };
    const auto shaped = [=](int column) {
      const double z = column + 0.5 - centre;
      return excess(column) * (2 * z * z - r * r);
    };
    return std::array{host.cell_volume(row) * sum_along(host.nz(), shaped),
                      host.cell_volume(row) * sum_along(host.nz(), excess)};
  });
  return moment / total;
}

std::vector<double> thread_radii(const Fields& fields, const BulkDensities& bulk) {
  const HostFields& host = on_host(fields);
  const Communicator& ranks = host.ranks;
  std::vector<double> sums(host.nz(), 0.0);
  const std::size_t bytes = sums.size() * sizeof(double);

  // The ranks take turns, so that the rows are added in order.
  if (!ranks.is_root()) ranks.receive(sums.data(), bytes, ranks.rank() - 1);
  for (int row = host.rows.begin; row < host.rows.end; ++row) {
    const double* density = host.density + host.index(row, 0);
    const double weight = host.cell_volume(row) / (bulk.liquid - bulk.vapour);
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += density[i] > 0 ? weight * (density[i] - bulk.vapour) : 0.0;
  }
  if (ranks.rank() + 1 < ranks.size()) {
    ranks.send(sums.data(), bytes, ranks.rank() + 1);
    sums.clear();
  }
  std::vector<double> radii = ranks.gather(sums);
  if (host.setup->geometry == Geometry::axisymmetric) {
    for (double& radius : radii) radius = std::sqrt(std::max(radius, 0.0) / pi);
  }
  return radii;
}

Vector crossing(const Node& a, const Node& b, double level) {
  const double share = (level - a.density) / (b.density - a.density);
  return {a.position.z + share * (b.position.z - a.position.z), a.position.r + share * (b.position.r - a.position.r)};
}

Vector last_crossing(const std::vector<Node>& nodes, double level) {
  for (std::size_t i = nodes.size(); i-- > 1;) {
    if (nodes[i - 1].density >= level && nodes[i].density < level) return crossing(nodes[i - 1], nodes[i], level);
  }
  return {std::nan(""), std::nan("")};
}

}  // namespace axilb::detail

namespace axilb {

double mass(const Fields& fields) {
  const detail::HostFields& host = detail::on_host(fields);
  return detail::sums_over_rows<1>(host, [&](int row) { return std::array{detail::row_mass(host, row)}; })[0];
}

}  // namespace axilb
