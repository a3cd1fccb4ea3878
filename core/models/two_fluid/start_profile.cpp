#include "models/two_fluid/start_profile.hpp"

#include <array>
#include <map>

#include "models/two_fluid/interface.hpp"

namespace axilb::detail::two_fluid {
namespace {

using Band = std::array<std::vector<double>, 3>;  ///< a row between its neighbours

/// How squarely two profiles face each other, from 0 to 1. Where they do, they add up, or else a seam of the other
/// fluid would stay between bodies that touch. Where they run side by side, they are one surface.
double opposition(const Band& one, const Band& other, int z) {
  const auto slope = [z](const Band& band) {
    const int last = static_cast<int>(band[1].size()) - 1;
    return Vector{band[1][std::min(z + 1, last)] - band[1][std::max(z - 1, 0)], band[2][z] - band[0][z]};
  };
  const Vector a = slope(one), b = slope(other);
  const double product = a.z * b.z + a.r * b.r;
  return product < 0 ? std::min(1.0, -product / (std::hypot(a.z, a.r) * std::hypot(b.z, b.r))) : 0.0;
}

/// From 1 where two profiles touch or overlap, to 0 where half a cell lies between them.
double closeness(double one, double other) {
  return std::clamp(1 + 2 * width * (level_of(one) + level_of(other)), 0.0, 1.0);
}

/// θ along a row of the grid, through the solids too.
std::vector<double> levels_along(const Setup& setup, const std::vector<Body>& bodies, int row) {
  if (!setup.start.empty()) {
    const double sign = Mixture(setup).liquid_fraction == 1 ? 1 : -1;
    const std::vector<double>& liquid = setup.start.arrays().at("liquid_fraction");
    std::vector<double> levels(setup.grid.nz);
    for (std::size_t z = 0; z < levels.size(); ++z) levels[z] = sign * level_of(liquid[row * levels.size() + z]);
    return levels;
  }
  std::vector<double> levels = inner_along(setup, bodies, row);
  const double sign = Mixture(setup).outer_fraction == 0 ? 1 : -1;
  for (double& value : levels) value = sign * level_of(value);
  return levels;
}

/// The step to the face neighbour that lies nearest to the wall's normal.
Cell towards_fluid(const FaceCell& face) {
  Cell best;
  double most = -1;
  for (int k = 0; k < face.count; ++k) {
    const auto& [cell, weight, slope] = face.neighbours[k];
    const Cell step{cell.row - face.to.row, cell.column - face.to.column};
    if (std::abs(step.row) + std::abs(step.column) == 1 && weight > most) best = step, most = weight;
  }
  return best;
}

}  // namespace

std::vector<double> profile_of(const Body& body, int row) {
  const double set_back = pi * pi * width * width / 6 * body.curvature();  // The profile would add volume.
  std::vector<double> fraction = body.distances(row);
  for (double& value : fraction) value = value >= Body::horizon ? 0.0 : 1 / (1 + std::exp((value + set_back) / width));
  return fraction;
}

std::vector<double> inner_along(const Setup& setup, const std::vector<Body>& bodies, int row) {
  Band inner;
  inner.fill(std::vector<double>(setup.grid.nz, 0.0));
  for (std::size_t k = 0; k < bodies.size(); ++k) {
    const auto& [rows, columns] = bodies[k].window();
    if (!rows.contains(row)) continue;
    const bool is_hole = setup.liquid[k].phase == std::get<TwoFluid>(setup.fluid).fill;
    const auto own_kind = [=](double share) { return is_hole ? 1 - share : share; };
    Band own, others;
    for (int i = 0; i < 3; ++i) {
      const int beside = bodies.size() > 1 ? std::clamp(row + i - 1, rows.begin, rows.end - 1) : row;
      own[i] = i > 0 && bodies.size() == 1 ? own[0] : profile_of(bodies[k], beside);
      for (int z = columns.begin; z < columns.end; ++z) others[i].push_back(own_kind(inner[i][z]));
    }
    for (int z = 0; z < columns.count(); ++z) {
      const double facing = opposition(own, others, z);
      for (int i = 0; i < 3; ++i) {
        const double larger = std::max(own[i][z], others[i][z]);
        const double joined =
            larger + facing * closeness(own[i][z], others[i][z]) * (std::min(1.0, own[i][z] + others[i][z]) - larger);
        if (joined > others[i][z]) inner[i][columns.begin + z] = own_kind(joined);
      }
    }
  }
  return inner[1];
}

void add_weight(const Setup& setup, const std::vector<unsigned char>& solid, const std::vector<double>& inner,
                bool is_pool, std::vector<double>& pressure) {
  const Mixture fluids(setup);
  const double weight = setup.gravity * fluids.contrast * (1 - 2 * fluids.outer_fraction);
  if (weight == 0) return;
  const int down = weight > 0 ? 1 : -1;
  const Boundary& end = weight > 0 ? setup.sides.z_max : setup.sides.z_min;
  const bool end_bears = !is_a<Periodic>(&end) && (is_pool || !has_nature(&end, nature::vents));
  const Interval columns{0, setup.grid.nz};
  for (int floor = 0; floor < columns.end; ++floor) {
    const bool is_borne = columns.contains(floor + down) ? solid[floor + down] != 0 : end_bears;
    if (solid[floor] != 0 || !is_borne || inner[floor] < 0.5) continue;
    int top = floor;
    while (columns.contains(top - down) && solid[top - down] == 0 && share_of(inner[top]) > 0) top -= down;
    double load = 0.0;
    for (int i = top; i != floor; i += down) {
      load += std::abs(weight) * (share_of(inner[i]) + share_of(inner[i + down])) / 2;
      pressure[i + down] += load;
    }
  }
}

std::vector<double> levels_at_start(const CellMap& cells, const std::vector<FaceCell>& faces) {
  if (faces.empty()) return {};
  const Setup& setup = cells.setup();
  const std::vector<Body> bodies = bodies_of(setup, cells.solids());
  std::map<int, std::vector<double>> rows;
  const auto level = [&](int row, int column) {
    row = std::clamp(row, 0, setup.grid.nr - 1);
    if (rows.count(row) == 0) rows[row] = levels_along(setup, bodies, row);
    return rows[row][std::clamp(column, 0, setup.grid.nz - 1)];
  };
  const bool has_polygon = std::any_of(setup.liquid.begin(), setup.liquid.end(),
                                       [](const Liquid& body) { return std::holds_alternative<Polygon>(body.shape); });
  std::vector<double> levels;
  for (const FaceCell& face : faces) {
    const Cell cell{cells.partition().first + face.to.row, face.to.column};
    rows.erase(rows.begin(), rows.lower_bound(cell.row - 3));
    const bool is_side = face.to.row != face.home.row || face.to.column != face.home.column;
    const Cell step = is_side || has_polygon || !setup.start.empty() ? towards_fluid(face) : Cell{};
    levels.push_back(2 * level(cell.row + step.row, cell.column + step.column) -
                     level(cell.row + 2 * step.row, cell.column + 2 * step.column));
  }
  return levels;
}

}  // namespace axilb::detail::two_fluid
