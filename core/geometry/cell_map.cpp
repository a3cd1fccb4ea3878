#include "geometry/cell_map.hpp"

#include "lattice/d2q9.hpp"

namespace axilb::detail {

Partition::Partition(const Setup& setup, const Communicator& communicator, Rows mine, int halo_width)
    : ranks(communicator), halo(halo_width) {
  const bool ring = ranks.size() > 1 && is_a<Periodic>(&setup.sides.r_min);
  if (ring || ranks.rank() > 0) below = wrap(ranks.rank() - 1, ranks.size());
  if (ring || ranks.rank() + 1 < ranks.size()) above = wrap(ranks.rank() + 1, ranks.size());

  has_r_min = !ring && (below == Communicator::nobody || mine.begin < halo);
  has_r_max = !ring && (above == Communicator::nobody || setup.grid.nr - mine.end < halo);

  owned.begin = has_r_min ? mine.begin : halo;
  owned.end = owned.begin + mine.count();
  first = mine.begin - owned.begin;
  rows = owned.end + (has_r_max ? setup.grid.nr - mine.end : halo);
}

CellMap::CellMap(const Setup& setup, const Partition& partition)
    : setup_(setup), partition_(partition), solids_(setup) {
  solid_.reserve(index({partition.rows + margin, 0}));
  for (int row = -margin; row < partition.rows + margin; ++row) {
    const std::vector<unsigned char> cells = solids_.cells(grid_row(row));
    solid_.insert(solid_.end(), cells.begin(), cells.end());
  }
}

const Boundary* CellMap::beyond_column(int column) const {
  if (column < 0) return &setup_.sides.z_min;
  return column >= nz() ? &setup_.sides.z_max : nullptr;
}

const Boundary* CellMap::beyond_row(int row) const {
  if (row < 0 && partition_.has_r_min) return &setup_.sides.r_min;
  return row >= partition_.rows && partition_.has_r_max ? &setup_.sides.r_max : nullptr;
}

bool CellMap::is_fluid(Cell cell) const {
  return beyond_column(cell.column) == nullptr && beyond_row(cell.row) == nullptr && !is_solid(cell);
}

void CellMap::for_each_rim_cell(const std::function<void(Cell)>& visit) const {
  for (int row = 0; row < partition_.rows; ++row) {
    const auto near = solid_.begin() + static_cast<std::ptrdiff_t>(index({row - 1, 0}));
    const bool clear = row > 0 && row + 1 < partition_.rows && std::count(near, near + 3 * nz(), 1) == 0;
    for (int column = 0; column < nz(); column += clear ? std::max(1, nz() - 1) : 1) {
      if (is_solid({row, column})) continue;
      bool rim = false;
      for (int i = 0; i < directions; ++i) rim = rim || !is_fluid({row + c_r(i), column + c_z(i)});
      if (rim) visit({row, column});
    }
  }
}

}  // namespace axilb::detail
