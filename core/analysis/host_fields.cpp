#include "analysis/host_fields.hpp"

#include "axilb/fields.hpp"
#include "parallel/mirrors.hpp"
#include "support/require.hpp"

namespace axilb::detail {

HostFields on_host(const Fields& fields) {
  require(fields.density.size() > 0, "these fields are empty; take them from Solver::fields() or read_fields");
  const Grid& grid = fields.setup.grid;
  const Communicator ranks = fields.distributed ? Communicator::world() : Communicator();
  const Rows rows =
      ranks.size() > 1 ? Rows{fields.first_row, fields.first_row + fields.density.extent_int(0)} : Rows{0, grid.nr};
  HostFields host{&fields.setup, fields.phases, ranks, rows, fields.step};
  host.mirrors = fields.mirrors ? fields.mirrors : std::make_shared<Mirrors>();
  const auto mirror = [&](const auto& view) {
    require(view.extent_int(0) == host.rows.count() && view.extent_int(1) == grid.nz,
            "a View of these fields has {} x {} cells, but their grid needs {} x {}; give all Views its size",
            view.extent(1), view.extent(0), grid.nz, host.rows.count());
    return host.mirrors->of(view);
  };
  host.density = mirror(fields.density);
  host.velocity_z = mirror(fields.velocity_z);
  host.velocity_r = mirror(fields.velocity_r);
  host.pressure = mirror(fields.pressure);
  host.liquid_fraction = mirror(fields.liquid_fraction);
  host.solid = mirror(fields.solid);

  if (const TwoFluid* fluid = host.two_fluid())
    return host.marking(fluid->fill == Phase::gas ? Phase::liquid : Phase::gas);
  host.marker = host.density;
  host.inside = fields.phases.liquid_density;
  host.outside = fields.phases.vapour_density;
  host.surface = fields.phases.surface_density;
  return host;
}

HostFields HostFields::marking(Phase phase) const {
  HostFields marked = *this;
  marked.marker = liquid_fraction;
  marked.inside = 1.0;
  marked.outside = 0.0;
  marked.surface = 0.5;
  if (phase == Phase::liquid) return marked;
  std::vector<double>& gas = *(marked.own_marker = std::make_shared<std::vector<double>>(index(rows.end, 0)));
  for (std::size_t node = 0; node < gas.size(); ++node) gas[node] = solid[node] != 0 ? 0.0 : 1 - liquid_fraction[node];
  marked.marker = gas.data();
  return marked;
}

void for_each_row(const HostFields& fields, const std::function<void(int row)>& visit) {
  constexpr std::size_t worth_threads = 10000;
  if (fields.index(fields.rows.end, 0) < worth_threads) {
    for (int row = fields.rows.begin; row < fields.rows.end; ++row) visit(row);
    return;
  }
  const Kokkos::RangePolicy<Kokkos::DefaultHostExecutionSpace> rows(fields.rows.begin, fields.rows.end);
  Kokkos::parallel_for("axilb::analysis::rows", rows, [&](int row) { visit(row); });
  Kokkos::DefaultHostExecutionSpace().fence();
}

}  // namespace axilb::detail
