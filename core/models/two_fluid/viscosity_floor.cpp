#include "models/two_fluid/viscosity_floor.hpp"

#include <cmath>

#include "boundaries/sides.hpp"
#include "geometry/outline.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail::two_fluid {
namespace {

/// In the eight cells before an open side, a thin fluid would be unstable.
double before_vents(const Boundary& low, const Boundary& high, int cell, int count) {
  const auto floor = [](const Boundary& side, int depth) {
    return has_nature(&side, nature::vents) ? 0.05 * (1 - depth / 8.0) : 0.0;
  };
  return std::max({0.0, floor(low, cell), floor(high, count - 1 - cell)});
}

/// A contact line that hangs on an edge drives a false current along the interface, which would stir a thin liquid.
/// More viscosity around the edge lets the wall take that current up. A viscous liquid needs none.
double at_sharp_edges(const Setup& setup) {
  const Mixture fluids(setup);
  return std::max(0.0, 0.5 * std::sqrt(fluids.tension) - 5 * fluids.heavy_viscosity);
}
constexpr double edge_reach = 6.0;

}  // namespace

ViscosityFloor viscosity_floor(const CellMap& cells) {
  const Setup& setup = cells.setup();
  const int nz = cells.nz();
  const double at_edge = at_sharp_edges(setup);
  std::vector<Vector> edges = sharp_edges(setup);
  std::sort(edges.begin(), edges.end(), [](Vector a, Vector b) { return a.r < b.r; });

  ViscosityFloor floor;
  std::vector<double> previous;
  for (int row = 0; row < cells.partition().rows; ++row) {
    const int grid_row = cells.partition().first + row;
    const double radial = before_vents(setup.sides.r_min, setup.sides.r_max, grid_row, setup.grid.nr);
    std::vector<double> line(nz);
    for (int z = 0; z < nz; ++z) line[z] = std::max(radial, before_vents(setup.sides.z_min, setup.sides.z_max, z, nz));
    const double r = cells.radius(row);
    const auto first =
        std::partition_point(edges.begin(), edges.end(), [&](Vector one) { return one.r < r - edge_reach; });
    for (auto next = first; next != edges.end() && next->r < r + edge_reach; ++next) {
      const Vector edge = *next;
      for (int z = std::max(0, static_cast<int>(edge.z - edge_reach)); z < nz && z < edge.z + edge_reach; ++z) {
        line[z] = std::max(line[z], at_edge * (1 - std::hypot(z + 0.5 - edge.z, r - edge.r) / edge_reach));
      }
    }
    if (line != previous) floor.lines.insert(floor.lines.end(), line.begin(), line.end());
    floor.start_of_row.push_back(floor.lines.size() - line.size());
    floor.least.push_back(radial);
    previous = std::move(line);
  }
  return floor;
}

}  // namespace axilb::detail::two_fluid
