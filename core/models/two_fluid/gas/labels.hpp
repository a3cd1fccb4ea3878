/// Finds which nodes belong to which region of gas. docs/two-fluid.md has the rule.
#pragma once

#include <numeric>

#include "models/two_fluid/gas/map.hpp"
#include "models/two_fluid/gas/scan.hpp"
#include "models/two_fluid/lattice.hpp"

namespace axilb::detail::two_fluid {

/// Sorts the cores, whose φ̂ is under ½, from all other cells.
template <class Real>
struct Cores {
  static constexpr bool is_cheap = true;

  Plane<Real> ahead;
  View<unsigned char*> solid;
  int columns;

  KOKKOS_FORCEINLINE_FUNCTION int operator()(Cell cell) const { return value(cell) < Real(0.5) ? 0 : -1; }

  /// φ̂, or more than any φ̂ in a solid.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real value(Cell cell) const {
    return ahead(cell) + Real(4 * solid.data()[static_cast<std::ptrdiff_t>(cell.row) * columns + cell.column]);
  }
};

/// A node belongs to the core that it reaches by the steepest descent of φ̂.
template <class Real>
struct Descent {
  static constexpr bool is_cheap = false;

  Cores<Real> cores;
  int rows;
  bool wraps_z, wraps_r;
  View<RowSpan*> spans;  ///< of the regions' cores, in the rank's rows
  View<int*> starts;     ///< of each row's

  KOKKOS_FUNCTION int operator()(Cell cell) const {
    Real own = cores.value(cell);
    if (own > 2) return -1;
    for (int hops = 0; !(own < Real(0.5)); ++hops) {
      const Real before = own;
      cell = lowest_around(cell, own);
      if (hops == longest_descent || !(own < before && own < Real(1 - trace))) return -1;
    }
    for (int k = starts(cell.row); k < starts(cell.row + 1); ++k) {
      if (spans(k).columns.contains(cell.column)) return spans(k).region;
    }
    return -1;
  }

  /// `least` comes with the cell's own value.
  KOKKOS_FORCEINLINE_FUNCTION Cell lowest_around(Cell cell, Real& least) const {
    const auto beside = [](int index, int count, bool wraps) {
      return index < 0 ? (wraps ? count - 1 : 0) : index < count ? index : (wraps ? 0 : count - 1);
    };
    Cell lowest = cell;
    for (int across = -1; across <= 1; ++across) {
      for (int along = -1; along <= 1; ++along) {
        const Cell other{beside(cell.row + across, rows, wraps_r), beside(cell.column + along, cores.columns, wraps_z)};
        if (const Real value = cores.value(other); value < least) least = value, lowest = other;
      }
    }
    return lowest;
  }
};

template <class Real>
class Labeller {
 public:
  Labeller(const CellMap& cells, const Lattice<Real>& lattice)
      : setup_(cells.setup()),
        partition_(cells.partition()),
        cores_{lattice.plane("fraction_ahead"),
               to_device("axilb::gas::solid",
                         std::vector(cells.mask(), cells.mask() + std::ptrdiff_t{partition_.rows} * cells.nz())),
               cells.nz()},
        scan_(partition_),
        spans_("axilb::gas::cores", usual_spans * partition_.rows),
        starts_("axilb::gas::starts", partition_.rows + 1) {}

  /// Collective. The halos must be filled.
  GasMap operator()() {
    const Grid& grid = setup_.grid;
    GasMap map(setup_, Regions(setup_, scan_(cores_, {{0, grid.nr}, {0, grid.nz}})));
    if (map.regions.empty()) return map;

    const std::vector<RowSpan> spans = map.spans_in(partition_, setup_);
    std::vector<int> starts(partition_.rows + 1, 0);
    for (const RowSpan& span : spans) ++starts[span.row + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    const Descent<Real> descent{cores_,
                                partition_.rows,
                                is_a<Periodic>(&setup_.sides.z_min),
                                is_a<Periodic>(&setup_.sides.r_min) && partition_.ranks.size() == 1,
                                spans_.holding(spans),
                                starts_.holding(starts)};
    map.spans = scan_(descent, map.reach(setup_));
    return map;
  }

 private:
  const Setup& setup_;
  Partition partition_;
  Cores<Real> cores_;
  Scanner scan_;
  Buffer<RowSpan> spans_;
  Buffer<int> starts_;
};

}  // namespace axilb::detail::two_fluid
