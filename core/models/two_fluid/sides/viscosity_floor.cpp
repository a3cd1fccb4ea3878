#include "models/two_fluid/sides/viscosity_floor.hpp"

#include "boundaries/sides.hpp"

namespace axilb::detail::two_fluid {
namespace {

double before_vents(const Boundary& low, const Boundary& high, int cell, int count) {
  const auto floor = [](const Boundary& side, int depth) {
    return depth < 8 && has_nature(&side, nature::vents) ? 0.05 * (1 - depth / 8.0) : 0.0;
  };
  return std::max(floor(low, cell), floor(high, count - 1 - cell));
}

}  // namespace

double floor_of_row(const CellMap& cells, int row) {
  const Setup& setup = cells.setup();
  return before_vents(setup.sides.r_min, setup.sides.r_max, cells.partition().first + row, setup.grid.nr);
}

std::vector<double> floors_along(const CellMap& cells, int row) {
  const Sides& sides = cells.setup().sides;
  std::vector<double> line(cells.nz(), floor_of_row(cells, row));
  for (int z = 0; z < cells.nz(); ++z)
    line[z] = std::max(line[z], before_vents(sides.z_min, sides.z_max, z, cells.nz()));
  return line;
}

}  // namespace axilb::detail::two_fluid
