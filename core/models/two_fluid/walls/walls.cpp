#include "models/two_fluid/walls/walls.hpp"

#include <set>
#include <utility>

#include "models/two_fluid/interface.hpp"

namespace axilb::detail::two_fluid {
namespace {

/// Beyond an open side, a pool's surface heads for its first level over so many cells.
constexpr double pool_reach = 8;

Cell moved(Cell cell, int i) { return {cell.row + c_r(i), cell.column + c_z(i)}; }
bool is_face(int i) { return std::abs(c_z(i)) + std::abs(c_r(i)) == 1; }

bool is_wall_at(const Boundary* side, double radius) {
  return has_nature(side, nature::wetted) &&
         !with_rules(*side, [=](auto rules, auto& kind) { return rules.holds_liquid(kind, radius); });
}

/// The cell whose θ a cell shows: itself if it is fluid or wall, and else the one that it is an image or a copy of.
Cell original_of(const CellMap& cells, Cell cell) {
  const Site site = resolve(cells, cell);
  if (cells.is_solid(site.nearest)) return site.nearest;
  const double radius = cells.radius(site.nearest.row);
  return {is_wall_at(cells.beyond_row(site.cell.row), radius) ? site.cell.row : site.nearest.row,
          is_wall_at(cells.beyond_column(site.cell.column), radius) ? site.cell.column : site.nearest.column};
}

/// A wall cell's neighbour in this direction, if it is fluid. It may lie across a periodic edge, but not in a mirror.
std::optional<Cell> fluid_beside(const CellMap& cells, Cell wall, int i) {
  const Site site = resolve(cells, moved(wall, i));
  if (site.side != nullptr || site.flipped_z || site.flipped_r || cells.is_solid(site.cell)) return std::nullopt;
  return site.cell;
}

/// The mean of the wall's normals between a cell and its fluid face neighbours. It is short on an edge.
Vector mean_normal(const CellMap& cells, Cell wall, const std::vector<int>& faces, bool is_side) {
  const Vector centre = cells.position(wall);
  Vector sum;
  for (const int i : faces) {
    const Vector step{1.0 * c_z(i), 1.0 * c_r(i)};
    const Vector normal =
        is_side ? step : cells.solids().normal_between({centre.z + step.z, centre.r + step.r}, centre).value_or(step);
    sum = {sum.z + normal.z, sum.r + normal.r};
  }
  const auto count = static_cast<double>(faces.size());
  return {sum.z / count, sum.r / count};
}

/// For each direction, its weight in the value at a point along the normal.
Nine<double> weights_along(Vector normal, const std::vector<int>& faces, const std::vector<int>& fluid) {
  const auto sign = [](double x) { return x > 0 ? 1 : x < 0 ? -1 : 0; };
  const auto has = [](const std::vector<int>& list, int i) { return std::count(list.begin(), list.end(), i) > 0; };
  const int along_z = direction_of(sign(normal.z), 0);
  const int along_r = direction_of(0, sign(normal.r));
  const int diagonal = direction_of(sign(normal.z), sign(normal.r));
  const Vector size{std::abs(normal.z), std::abs(normal.r)};
  Nine<double> weights{};
  if (faces.size() == 2 && has(faces, along_z) && has(faces, along_r)) {
    weights.values[along_z] = size.z / (size.z + size.r);
    weights.values[along_r] = size.r / (size.z + size.r);
  } else if (faces.size() == 1 && !is_face(diagonal) && has(fluid, diagonal)) {
    weights.values[diagonal] = std::min(1.0, c_r(faces[0]) == 0 ? size.r / size.z : size.z / size.r);
    weights.values[faces[0]] = 1 - weights[diagonal];
  } else {
    for (const int i : faces) weights.values[i] = 1.0 / static_cast<double>(faces.size());
  }
  return weights;
}

Angles angles_at(const CellMap& cells, const Site& site) {
  if (site.side != nullptr) return angles_of(*site.side);
  const Solid& solid = cells.solid_at(site.cell);
  return {solid.contact_angle, solid.hysteresis};
}

FaceCell face_cell(const CellMap& cells, Cell wall, const std::vector<int>& faces, const std::vector<int>& fluid) {
  const Site site = resolve(cells, wall);
  const Vector mean = mean_normal(cells, wall, faces, site.side != nullptr);
  const double length = std::hypot(mean.z, mean.r);
  const Vector normal = length < 1e-6 ? Vector{} : Vector{mean.z / length, mean.r / length};
  const Nine<double> weights = weights_along(normal, faces, fluid);

  // The slope along the wall is that of the straight line fitted to all fluid neighbours.
  const auto aside = [&](int i) { return c_z(i) * normal.r - c_r(i) * normal.z; };
  double middle = 0.0;
  double spread = 0.0;
  for (const int i : fluid) middle += aside(i) / static_cast<double>(fluid.size());
  for (const int i : fluid) spread += (aside(i) - middle) * (aside(i) - middle);

  const auto [angle, hysteresis] = angles_at(cells, site);
  FaceCell face{site.nearest, wall, cosine_of_degrees(angle), cosine_of_degrees(angle - hysteresis)};
  face.sharp = length <= 0.9 || spread < 0.1;
  Vector point;
  for (const int i : fluid) {
    const double slope = face.sharp ? 0.0 : (aside(i) - middle) / spread;
    face.neighbours[face.count++] = {*fluid_beside(cells, wall, i), weights[i], slope};
    face.skew += slope * (c_z(i) * normal.z + c_r(i) * normal.r);
    point = {point.z + weights[i] * c_z(i), point.r + weights[i] * c_r(i)};
  }
  face.distance = std::hypot(point.z, point.r);
  return face;
}

DiagonalCell diagonal_cell(const CellMap& cells, Cell wall, const std::vector<int>& fluid) {
  DiagonalCell diagonal{resolve(cells, wall).nearest, wall};
  for (const int i : fluid) {
    diagonal.corners[diagonal.count++] = {*fluid_beside(cells, wall, i),
                                          original_of(cells, {wall.row, wall.column + c_z(i)}),
                                          original_of(cells, {wall.row + c_r(i), wall.column})};
  }
  return diagonal;
}

GhostCell ghost_cell(const CellMap& cells, const Pool& pool, Cell ghost, Cell original) {
  GhostCell link{resolve(cells, original).nearest, ghost, original};
  const bool is_beside = has_nature(cells.beyond_row(ghost.row), nature::vents);
  if (is_beside && cells.is_fluid(original) &&
      pool.lies_beyond(ghost.row < 0 ? Place::r_min : Place::r_max, original.column))
    return {link.home, ghost, original, {}, 1 / pool_reach, level_of(pool.fractions()[original.column])};
  if (is_beside) link.inwards.row = original.row - ghost.row;
  if (has_nature(cells.beyond_column(ghost.column), nature::vents))
    link.inwards.column = original.column - ghost.column;
  for (const int row : {original.row, original.row + link.inwards.row}) {
    for (const int column : {original.column, original.column + link.inwards.column}) {
      if (!cells.is_fluid({row, column})) return {link.home, ghost, original};
    }
  }
  return link;
}

}  // namespace

bool is_wall(const CellMap& cells, Cell cell) { return !cells.is_fluid(original_of(cells, cell)); }

Walls walls_of(const CellMap& cells, const Pool& pool) {
  const bool is_liquid_heavy = Mixture(cells.setup()).liquid_fraction == 1;
  Walls walls;
  std::set<std::pair<int, int>> wall_cells;
  for (const Cell cell : bordering_cells(cells)) {
    const Cell original = original_of(cells, cell);
    if (original.row != cell.row || original.column != cell.column)
      walls.ghosts.push_back(ghost_cell(cells, pool, cell, original));
    if (!cells.is_fluid(original)) wall_cells.emplace(original.row, original.column);
  }
  for (const auto& [row, column] : wall_cells) {
    std::vector<int> fluid;
    std::vector<int> faces;
    for (int i = 0; i < directions; ++i) {
      if (!fluid_beside(cells, {row, column}, i)) continue;
      fluid.push_back(i);
      if (is_face(i)) faces.push_back(i);
    }
    if (!faces.empty()) {
      FaceCell& face = walls.faces.emplace_back(face_cell(cells, {row, column}, faces, fluid));
      if (!is_liquid_heavy) face.advancing = -std::exchange(face.receding, -face.advancing);
    } else if (!fluid.empty()) {
      walls.diagonals.push_back(diagonal_cell(cells, {row, column}, fluid));
    }
  }
  return {sorted_by_home(walls.faces, cells), sorted_by_home(walls.diagonals, cells),
          sorted_by_home(walls.ghosts, cells)};
}

}  // namespace axilb::detail::two_fluid
