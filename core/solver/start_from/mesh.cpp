#include "solver/start_from/mesh.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/cell_map.hpp"

namespace axilb::detail {
namespace {

int folded(int index, int count, bool wraps) {
  if (wraps) return wrap(index, count);
  return std::clamp(index < 0 ? -1 - index : index >= count ? 2 * count - 1 - index : index, 0, count - 1);
}

/// Catmull and Rom's weights of four values, at this share of the way from the second to the third.
std::array<double, 4> cubic_weights(double t) {
  const double s = 1 - t;
  return {-t * s * s / 2, 1 + t * t * (1.5 * t - 2.5), 1 + s * s * (1.5 * s - 2.5), -s * t * t / 2};
}

}  // namespace

Mesh::Mesh(const Setup& setup, const Mask& solid)
    : grid_(setup.grid),
      wraps_z_(is_a<Periodic>(&setup.sides.z_min)),
      wraps_r_(is_a<Periodic>(&setup.sides.r_min)),
      has_axis_(is_a<FreeSlip>(&setup.sides.r_min)),
      solid_(solid) {}

std::size_t Mesh::index(int row, int column) const {
  return static_cast<std::size_t>(folded(row, grid_.nr, wraps_r_)) * grid_.nz + folded(column, grid_.nz, wraps_z_);
}

std::size_t Mesh::beside(std::size_t cell, int rows, int columns) const {
  return index(static_cast<int>(cell / grid_.nz) + rows, static_cast<int>(cell % grid_.nz) + columns);
}

std::array<std::size_t, 4> Mesh::neighbours(std::size_t cell) const {
  return {beside(cell, 0, -1), beside(cell, 0, 1), beside(cell, -1, 0), beside(cell, 1, 0)};
}

std::size_t Mesh::cell_at(Vector point) const {
  return index(static_cast<int>(std::clamp(point.r, 0.0, grid_.nr - 0.5)),
               static_cast<int>(std::clamp(point.z, 0.0, grid_.nz - 0.5)));
}

Mesh::Values Mesh::spread(Values values, Mask known) const {
  known.resize(size(), 1);
  std::vector<std::size_t> queue;
  for (std::size_t cell = 0; cell < size(); ++cell) {
    if (is_solid(cell)) known[cell] = 0;
    if (known[cell] != 0) queue.push_back(cell);
  }
  if (queue.empty()) values.assign(size(), 0.0);
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const std::size_t other : neighbours(queue[next])) {
      if (std::exchange(known[other], 1) != 0) continue;
      values[other] = values[queue[next]];
      queue.push_back(other);
    }
  }
  return values;
}

// Zhao's fast sweeping solves |∇d| = 1 outwards from the cells at the interface.
Mesh::Values Mesh::distances(const Values& level, double far) const {
  Values distance(size(), far);
  Mask is_open(size(), 0);
  for (std::size_t cell = 0; cell < size(); ++cell) {
    if (is_solid(cell)) continue;
    bool borders = false;
    for (int k = 0; k < 9; ++k) {
      const std::size_t other = beside(cell, k / 3 - 1, k % 3 - 1);
      borders = borders || (!is_solid(other) && (level[other] > 0) != (level[cell] > 0));
    }
    if (borders) distance[cell] = std::min(std::abs(level[cell]), 1.5);
    is_open[cell] = borders ? 0 : 1;
  }
  for (int sweep = 0; sweep < 8; ++sweep) {
    for (int j = 0; j < grid_.nr; ++j) {
      for (int i = 0; i < grid_.nz; ++i) {
        const std::size_t cell = index(sweep % 4 < 2 ? j : grid_.nr - 1 - j, sweep % 2 == 0 ? i : grid_.nz - 1 - i);
        if (is_open[cell] == 0) continue;
        const std::array<std::size_t, 4> around = neighbours(cell);
        const double a = std::min(distance[around[0]], distance[around[1]]);
        const double b = std::min(distance[around[2]], distance[around[3]]);
        const double found = std::abs(a - b) >= 1 ? std::min(a, b) + 1 : (a + b + std::sqrt(2 - (a - b) * (a - b))) / 2;
        distance[cell] = std::min(distance[cell], found);
      }
    }
  }
  for (std::size_t cell = 0; cell < size(); ++cell) distance[cell] *= level[cell] > 0 ? 1 : -1;
  return spread(distance);
}

Mesh::Values Mesh::regions(const Mask& inside) const {
  Values numbers(size(), -1.0);
  int count = 0;
  const auto is_new = [&](std::size_t cell) { return inside[cell] != 0 && !is_solid(cell) && numbers[cell] < 0; };
  for (std::size_t seed = 0; seed < size(); ++seed) {
    if (!is_new(seed)) continue;
    for (std::vector<std::size_t> waiting{seed}; !waiting.empty();) {
      const std::size_t cell = waiting.back();
      waiting.pop_back();
      if (!is_new(cell)) continue;
      numbers[cell] = count;
      for (const std::size_t other : neighbours(cell)) waiting.push_back(other);
    }
    ++count;
  }
  return spread(numbers, inside);
}

double Mesh::interpolate(const Values& values, Vector point, bool is_radial) const {
  const double z = std::clamp<double>(point.z, 0, grid_.nz) - 0.5;
  const double r = std::clamp<double>(point.r, 0, grid_.nr) - 0.5;
  const std::array<double, 4> along = cubic_weights(z - std::floor(z));
  const std::array<double, 4> across = cubic_weights(r - std::floor(r));
  double sum = 0.0;
  for (int j = 0; j < 4; ++j) {
    const int row = static_cast<int>(std::floor(r)) + j - 1;
    const double sign = is_radial && has_axis_ && row < 0 ? -1 : 1;
    for (int i = 0; i < 4; ++i)
      sum += sign * across[j] * along[i] * values[index(row, static_cast<int>(std::floor(z)) + i - 1)];
  }
  return sum;
}

}  // namespace axilb::detail
