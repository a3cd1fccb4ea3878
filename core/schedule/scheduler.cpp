#include "schedule/scheduler.hpp"

namespace axilb::detail {
namespace {

FluidCells fluid_cells_of(const CellMap& cells) {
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
  const View<unsigned char**> solid("axilb::fields::solid", rows, cells.nz());
  overwrite(solid, 0, cells.mask(), solid.size());
  return {RowList<Span>("axilb::lattice::spans", spans, rows), solid};
}

/// The outermost row of a halo is only read, and the rest shrinks with every stage.
Trapezoid computed_rows(const Partition& partition) {
  const int lower = partition.below == Communicator::nobody ? 0 : 1;
  const int upper = partition.above == Communicator::nobody ? 0 : 1;
  return {{lower, partition.rows - upper}, lower, -upper};
}

}  // namespace

Scheduler::Scheduler(const CellMap& cells, const Plan& plan, int value_bytes)
    : plan_(plan),
      fluid_(fluid_cells_of(cells)),
      computed_(computed_rows(cells.partition())),
      owned_(cells.partition().owned),
      columns_(cells.nz()),
      lean_(cache_line / value_bytes) {}

View<const unsigned char**> Scheduler::solid() const {
  return Kokkos::subview(fluid_.solid, std::pair{owned_.begin, owned_.end}, Kokkos::ALL);
}

}  // namespace axilb::detail
