#include "geometry/domain.hpp"

#include "geometry/outline.hpp"
#include "lattice/d2q9.hpp"

namespace axilb::detail {
namespace {

/// Undoes a periodic edge or a mirror for one index. Any other side is returned.
const Boundary* fold(const Boundary* side, int size, int& index, bool& flipped) {
  if (is_a<Periodic>(side)) {
    index = wrap(index, size);
  } else if (is_a<FreeSlip>(side)) {
    index = reflected(index, size);
    flipped = true;
  } else {
    return side;
  }
  return nullptr;
}

}  // namespace

std::vector<unsigned char> solid_cells(const Setup& setup, int row) {
  std::vector<unsigned char> cells(setup.grid.nz, 0);
  for (const Solid& solid : setup.solids) {
    for (const Interval columns : columns_inside(solid.polygon, row_radius(setup.grid, row), setup.grid.nz)) {
      std::fill(cells.begin() + columns.begin, cells.begin() + columns.end, 1);
    }
  }
  return cells;
}

Band::Band(const Setup& setup, const Communicator& communicator, int halo_width)
    : ranks(communicator), halo(halo_width) {
  const bool ring = ranks.size() > 1 && is_a<Periodic>(&setup.sides.r_min);
  if (ring || ranks.rank() > 0) below = wrap(ranks.rank() - 1, ranks.size());
  if (ring || ranks.rank() + 1 < ranks.size()) above = wrap(ranks.rank() + 1, ranks.size());

  const Rows mine = ranks.band(setup.grid.nr, ranks.rank());
  owned.begin = below == Communicator::nobody ? 0 : halo;
  owned.end = owned.begin + mine.count();
  first = mine.begin - owned.begin;
  rows = owned.end + (above == Communicator::nobody ? 0 : halo);
}

Domain::Domain(const Setup& setup, const Band& band) : setup_(setup), band_(band) {
  solid_.reserve(index({band.rows + margin, 0}));
  for (int row = -margin; row < band.rows + margin; ++row) {
    const std::vector<unsigned char> cells = solid_cells(setup, grid_row(row));
    solid_.insert(solid_.end(), cells.begin(), cells.end());
  }
}

const Boundary* Domain::beyond_column(int column) const {
  if (column < 0) return &setup_.sides.z_min;
  return column >= nz() ? &setup_.sides.z_max : nullptr;
}

const Boundary* Domain::beyond_row(int row) const {
  if (row < 0 && band_.below == Communicator::nobody) return &setup_.sides.r_min;
  return row >= band_.rows && band_.above == Communicator::nobody ? &setup_.sides.r_max : nullptr;
}

Site Domain::resolve(Cell cell) const {
  Site site;
  const Boundary* end = fold(beyond_column(cell.column), nz(), cell.column, site.flipped_z);
  const Boundary* flank = fold(beyond_row(cell.row), band_.rows, cell.row, site.flipped_r);
  site.cell = cell;
  site.nearest = {flank != nullptr ? std::clamp(cell.row, 0, band_.rows - 1) : cell.row,
                  std::clamp(cell.column, 0, nz() - 1)};
  site.side = end == nullptr || is_a<NoSlip>(flank) ? flank : end;
  return site;
}

bool Domain::is_fluid(Cell cell) const {
  return beyond_column(cell.column) == nullptr && beyond_row(cell.row) == nullptr && !is_solid(cell);
}

double Domain::contact_angle(Cell solid) const {
  const auto holds = [&](const Solid& one) { return contains(one.polygon, position(solid)); };
  // If no later solid holds the cell, the first one does.
  return std::find_if(setup_.solids.rbegin(), setup_.solids.rend() - 1, holds)->contact_angle;
}

void Domain::for_each_rim_cell(const std::function<void(Cell)>& visit) const {
  for (int row = 0; row < band_.rows; ++row) {
    const auto near = solid_.begin() + static_cast<std::ptrdiff_t>(index({row - 1, 0}));
    const bool clear = row > 0 && row + 1 < band_.rows && std::count(near, near + 3 * nz(), 1) == 0;
    for (int column = 0; column < nz(); column += clear ? std::max(1, nz() - 1) : 1) {
      if (is_solid({row, column})) continue;
      bool rim = false;
      for (int i = 0; i < directions; ++i) rim = rim || !is_fluid({row + c_r(i), column + c_z(i)});
      if (rim) visit({row, column});
    }
  }
}

}  // namespace axilb::detail
