#include "features/carried/faces.hpp"

#include <cmath>

#include "models/two_fluid/walls/walls.hpp"

namespace axilb::detail::two_fluid {
namespace {

constexpr Cell across_faces[] = {{-1, 0}, {0, -1}, {0, 1}, {1, 0}};
constexpr Cell across_corners[] = {{-1, -1}, {-1, 1}, {1, -1}, {1, 1}};

std::optional<double> value_in(const std::map<std::string, double>& values, const std::string& name) {
  return values.count(name) > 0 ? std::optional(values.at(name)) : std::nullopt;
}

Place place_towards(Cell outwards) {
  if (outwards.row == 0) return outwards.column < 0 ? Place::z_min : Place::z_max;
  return outwards.row < 0 ? Place::r_min : Place::r_max;
}

}  // namespace

std::vector<OuterFace> outer_faces(const CellMap& cells, const BulkValues& values) {
  std::vector<OuterFace> faces;
  std::map<double, int> stretches;
  cells.for_each_rim_cell([&](Cell cell) {
    for (const Cell outwards : across_faces) {
      const Cell end{cell.row + outwards.row, cell.column + outwards.column};
      if (cells.is_fluid(end)) continue;
      const Site site = resolve(cells, end);
      OuterFace face{cell, outwards};
      std::optional<double> value;
      if (is_wall(cells, end)) {
        value = site.side == nullptr ? value_in(cells.solid_at(site.cell).values, values.name)
                                     : value_in(values.given.walls, name_of(place_towards(outwards)));
        if (!value) value = values.plain_wall;
        if (value) face.kind = OuterFace::Kind::held;
      } else if (site.side != nullptr) {
        face.kind = OuterFace::Kind::open;
        value = has_nature(site.side, nature::feeds) ? values.given.inlet : values.initial_at(cells.position(cell));
      } else if (!site.flipped_z && !site.flipped_r) {
        continue;  // It is periodic.
      }
      face.value = value.value_or(values.origin) - values.origin;
      face.stretch = std::isnan(face.value) ? -1 : stretches.try_emplace(face.value, stretches.size()).first->second;
      faces.push_back(face);
    }
  });
  return sorted_by_home(std::move(faces), cells);
}

std::vector<WallValue> wall_values(const CellMap& cells) {
  std::vector<WallValue> walls;
  const Rows rows{0, cells.partition().rows};
  for (const Cell cell : bordering_cells(cells)) {
    if (!is_wall(cells, cell)) continue;
    const int row = cells.beyond_row(cell.row) != nullptr ? std::clamp(cell.row, 0, rows.end - 1) : cell.row;
    WallValue wall{{row, std::clamp(cell.column, 0, cells.nz() - 1)}, cell};
    for (const auto& ring : {std::cref(across_faces), std::cref(across_corners)}) {
      if (wall.count > 0) break;
      for (const Cell offset : ring.get()) {
        const Cell from{cell.row + offset.row, cell.column + offset.column};
        if (cells.is_fluid(from)) wall.from[wall.count++] = from;
      }
    }
    if (wall.count > 0) walls.push_back(wall);
  }
  return sorted_by_home(std::move(walls), cells);
}

}  // namespace axilb::detail::two_fluid
