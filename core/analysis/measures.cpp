#include "axilb/measures.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/host_fields.hpp"
#include "analysis/integrals.hpp"
#include "models/fluids.hpp"

namespace axilb {
namespace {

using namespace detail;

constexpr Interval everywhere{0, std::numeric_limits<int>::max()};

}  // namespace

std::vector<Node> column_of(const Fields& fields, int column) {
  return nodes_in(on_device(fields), {everywhere, {column, column + 1}});
}

std::vector<Node> row_of(const Fields& fields, int row) {
  return nodes_in(on_device(fields), {{row, row + 1}, everywhere});
}

Vector surface_along(const Fields& fields, const std::vector<Node>& line) {
  const DeviceFields device = on_device(fields);
  for (std::size_t i = line.size(); i-- > 1;) {
    const double before = device.marker_of(line[i - 1]);
    const double after = device.marker_of(line[i]);
    if (before >= device.surface && after < device.surface)
      return crossing({line[i - 1].position, before}, {line[i].position, after}, device.surface);
  }
  return {std::nan(""), std::nan("")};
}

double mass(const Fields& fields) { return totals_of(on_device(fields)).mass; }

double largest_speed(const Fields& fields) { return totals_of(on_device(fields)).largest_speed; }

double velocity_error(const Fields& fields, const std::function<Vector(Vector position)>& exact) {
  const HostFields host = on_host(fields);
  struct Squares {
    double error = 0.0, norm = 0.0;
  };
  std::vector<Squares> rows(host.rows.count());
  for_each_row(host, [&](int row) {
    Squares& sums = rows[row - host.rows.begin];
    for (int column = 0; column < host.nz(); ++column) {
      const std::size_t node = host.index(row, column);
      if (host.solid[node] != 0) continue;
      const Vector u = exact({column + 0.5, host.radius(row)});
      sums.error += std::pow(host.velocity_z[node] - u.z, 2) + std::pow(host.velocity_r[node] - u.r, 2);
      sums.norm += u.z * u.z + u.r * u.r;
    }
  });
  Squares total;
  for (const Squares& row : host.ranks.gather(rows)) total = {total.error + row.error, total.norm + row.norm};
  return std::sqrt(total.error / total.norm);
}

DropShape measure_drop(const Fields& fields, double z) {
  const DeviceFields device = on_device(fields);
  const auto [centre, corner] = centre_and_corner(fields, z);
  const Levels levels = levels_between(device, centre, corner);
  if (device.marker_of(centre) < device.interface_level()) return {std::nan(""), std::nan(""), std::nan("")};
  // Sound in the far vapour would swamp the moment, so only what is clearly denser counts.
  const double floor = device.two_fluid() != nullptr ? 0.0 : 0.9 * device.outside + 0.1 * device.inside;
  return {equivalent_radius(*device.setup, equimolar_volume(device, levels)), centre.pressure - corner.pressure,
          quadrupole(device, z, floor)};
}

double paper_tension(const Fields& fields) {
  const DeviceFields device = on_device(fields);
  const Setup& setup = *device.setup;
  const std::vector<Node> nodes = column_of(fields, 0);
  if (device.two_fluid() != nullptr) {
    if (setup.geometry == Geometry::planar) return std::nan("");
    return (nodes.front().pressure - nodes.back().pressure) * thread_radii(device, {1, 0}).front();
  }
  return with_potential(setup.fluid, [&](const auto& model) {
    const auto psi = [&](int row) { return model.at(nodes[reflected(row, setup.grid.nr)].density).psi; };
    double tension = 0.0;
    for (int j = 0; j < setup.grid.nr; ++j) {
      const double density = nodes[j].density;
      const double curvature = (16 * (psi(j - 1) + psi(j + 1)) - psi(j - 2) - psi(j + 2) - 30 * psi(j)) / 12;
      const double force = -model.coupling() * psi(j) * (psi(j + 1) - psi(j - 1)) / 6;
      tension += model.coupling() * psi(j) * curvature / 18 + sigma_at(setup, density) * force * force / density;
    }
    return tension;
  });
}

std::pair<Node, Node> detail::centre_and_corner(const Fields& fields, double z) {
  const Grid grid = on_device(fields).setup->grid;
  const int column = std::clamp(static_cast<int>(z), 0, grid.nz - 1);
  const int farthest = 2 * column < grid.nz ? grid.nz - 1 : 0;
  return {nodes_in(on_device(fields), {{0, 1}, {column, column + 1}}).at(0),
          nodes_in(on_device(fields), {{grid.nr - 1, grid.nr}, {farthest, farthest + 1}}).at(0)};
}

}  // namespace axilb
