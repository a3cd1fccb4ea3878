#include "schedule/scheduler.hpp"

namespace axilb::detail {
namespace {

FluidCells fluid_cells_of(const CellMap& cells, const Plan& plan) {
  const int rows = cells.partition().rows;
  std::vector<Span> spans;
  for (int row = 0; row < rows; ++row) {
    const unsigned char* mask = cells.mask() + static_cast<std::size_t>(row) * cells.nz();
    const unsigned char* end = mask + cells.nz();
    for (const unsigned char* first = std::find(mask, end, 0); first != end;) {
      const unsigned char* last = std::find(first, end, 1);
      spans.push_back({{row, static_cast<int>(first - mask)}, static_cast<int>(last - mask)});
      first = std::find(last, end, 0);
    }
  }
  return {RowList<Span>("axilb::lattice::spans", spans, rows),
          works_by_cells(plan.shape) ? CellKinds(cells) : CellKinds()};
}

std::vector<RimCell> rim_cells(const CellMap& cells, const Tiles& tiles) {
  const bool has_solids = !cells.setup().solids.empty();
  std::vector<RimCell> rims;
  for (int row = 0; row < tiles.rows; ++row) {
    for (int k = 0; k < tiles.in_a_row(); ++k) {
      const Window tile = tiles[row / tiles.height * tiles.in_a_row() + k];
      for (Cell cell{row, tile.columns.begin}; cell.column < tile.columns.end; ++cell.column) {
        if (!Tiles::is_within(tile, cell) || (has_solids && CellKinds::is_at_surface(cells, cell)))
          rims.push_back({cell});
      }
    }
  }
  return rims;
}

/// The outermost row of a halo is only read, and the rest shrinks with every stage.
Trapezoid computed_rows(const Partition& partition) {
  const int lower = partition.has_r_min ? 0 : 1;
  const int upper = partition.has_r_max ? 0 : 1;
  return {{lower, partition.rows - upper}, lower, -upper};
}

}  // namespace

Tiling::Tiling(const CellMap& cells, const Plan& plan)
    : tiles{cells.partition().rows, cells.nz(), plan.tile_height, plan.tile_width},
      rims{{"axilb::lattice::rims", rim_cells(cells, tiles), tiles.rows}} {}

Scheduler::Scheduler(const CellMap& cells, const Plan& plan, int value_bytes)
    : plan_(plan),
      fluid_(fluid_cells_of(cells, plan)),
      stepped_(fluid_),
      solid_("axilb::fields::solid", cells.partition().owned.count(), cells.nz()),
      tiling_(plan.shape == LoopShape::fused ? std::make_unique<Tiling>(cells, plan) : nullptr),
      computed_(computed_rows(cells.partition())),
      strips_(cells.partition(), cells.setup().grid.nr, plan.ties, computed_),
      owned_(cells.partition().owned),
      columns_(cells.nz()),
      lean_(cache_line / value_bytes) {
  overwrite(solid_, 0, cells.mask() + static_cast<std::size_t>(owned_.begin) * columns_, solid_.size());
  if (plan_.on_trial) plan_.shape = trial_.shape();
}

void Scheduler::confine(const std::vector<Interval>& columns) {
  std::vector<unsigned char> is_paused(columns_, 1);
  for (const Interval part : columns) std::fill(is_paused.begin() + part.begin, is_paused.begin() + part.end, 0);
  if (stepped_.paused.flags.size() == 0)
    stepped_.paused.flags = View<unsigned char*>("axilb::lattice::paused", columns_);
  overwrite(stepped_.paused.flags, 0, is_paused.data(), is_paused.size());
  stepped_.active = columns.front().count() == columns_ ? std::vector<Interval>() : columns;
}

void Scheduler::judge(const Kokkos::Timer& timer, int steps) {
  Kokkos::fence();
  trial_.record(timer.seconds() / steps);
  plan_.shape = trial_.shape();
  plan_.on_trial = !trial_.is_over();
}

}  // namespace axilb::detail
