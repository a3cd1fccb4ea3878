/// S: the volume by which the pressure beyond P ψ has compressed the liquid in the bore, weighted with ψ.
#pragma once

#include <numeric>

#include "models/two_fluid/node_stage.hpp"

namespace axilb::detail::two_fluid {

template <class Number>
struct CompressionOfRow {
  Lattice<Number> lattice;
  BoreRamp<Number> bore;
  double carried;
  View<double*> sums;

  KOKKOS_FUNCTION void operator()(int row) const {
    const Row<Number> at = lattice.row(row);
    const Number* ramp = bore.lines.row(row);
    double sum = 0.0;
    for (int z = 0; z < bore.length; ++z) {
      if (ramp[z] == 0 || liquid_share(at.share[z], at.fluids) <= Number(0.99)) continue;
      sum += ramp[z] * (at.pressure[z] - carried * ramp[z] / at.density[z]);
    }
    sums(row) = 6 * pi * sum / at.inverse_radius;
  }
};

/// Collective over the ranks. `sums` has room for each row.
template <class Number>
double compression_of_bore(const NodeStage<Number>& nodes, double carried, const Partition& partition,
                           const View<double*>& sums) {
  const Rows rows = partition.owned;
  Kokkos::parallel_for("axilb::two_fluid::bore", Kokkos::RangePolicy<Device>(rows.begin, rows.end),
                       CompressionOfRow<Number>{nodes.lattice, nodes.bore, carried, sums});
  const std::vector<double> all = partition.ranks.gather(to_host(sums, rows.begin, rows.end));
  return std::accumulate(all.begin(), all.end(), 0.0);
}

}  // namespace axilb::detail::two_fluid
