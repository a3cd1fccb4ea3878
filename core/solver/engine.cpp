#include "solver/engine.hpp"

#include "schedule/staged.hpp"
#include "solver/demands.hpp"
#include "solver/message.hpp"

namespace axilb::detail {
namespace {

/// Steps between two examinations. NaN spreads by two cells a step, so this bounds how well a blow-up is placed.
constexpr int health_interval = 32;

FluidCells fluid_cells_of(const Domain& domain) {
  const int rows = domain.band().rows;
  std::vector<Span> spans;
  for (int row = 0; row < rows; ++row) {
    const unsigned char* mask = domain.mask() + static_cast<std::size_t>(row) * domain.nz();
    const unsigned char* end = mask + domain.nz();
    for (const unsigned char* first = std::find(mask, end, 0); first != end;) {
      const unsigned char* last = std::find(first, end, 1);
      spans.push_back({{row, static_cast<int>(first - mask)}, static_cast<int>(last - mask)});
      first = std::find(last, end, 0);
    }
  }
  const View<unsigned char**> solid("axilb::fields::solid", rows, domain.nz());
  overwrite(solid, 0, domain.mask(), solid.size());
  return {RowList<Span>("axilb::lattice::spans", spans, rows), solid};
}

/// The outermost row of a halo is only read, and the rest shrinks with every stage.
Trapezoid computed_rows(const Band& band) {
  const int lower = band.below == Communicator::nobody ? 0 : 1;
  const int upper = band.above == Communicator::nobody ? 0 : 1;
  return {{lower, band.rows - upper}, lower, -upper};
}

OutletStage outlet_stage(const Setup& setup, const Band& band, const View<double*>& velocity) {
  std::vector<double> volumes(setup.grid.nr);
  for (int row = 0; row < setup.grid.nr; ++row) volumes[row] = cell_volume(setup, row_radius(setup.grid, row));
  const Cell corner{-band.first, setup.grid.nz - OutletStage::columns};
  return {Observed::zeros("axilb::outlet::face", setup.grid.nr, OutletStage::columns, corner),
          to_device("axilb::outlet::cell_volume", volumes), velocity};
}

/// They are all asked for before the first step is taken, since the user's function may throw.
std::vector<double> inlet_velocities(const Setup& setup, std::int64_t step, std::int64_t end) {
  std::vector<double> velocities;
  if (const auto* inlet = std::get_if<Inlet>(&setup.sides.z_min)) {
    for (; step < end; ++step) velocities.push_back(inlet->mean_velocity(static_cast<double>(step)));
  }
  return velocities;
}

}  // namespace

std::unique_ptr<Engine> Engine::make(const Setup& setup, const FlatInterface& flat, const Execution& execution,
                                     const Tuning& tuning, const Communicator& ranks) {
  const Plan plan = plan_for(setup, execution, tuning, ranks);
  const Domain domain(setup, Band(setup, ranks, halo_rows(reach_of(setup), plan.depth)));
  const PopulationLinks boundaries = population_links(domain, flat.phases);
  const Blueprint blueprint{domain, flat, boundaries, plan, execution.gpu_aware_mpi};
  try {
    return execution.precision == Precision::float32 ? make_engine<float>(blueprint) : make_engine<double>(blueprint);
  } catch (const std::exception& error) {  // A GPU's memory cannot be checked beforehand in a portable way.
    refuse("the grid needs ", bytes_needed(setup, execution) / ranks.size() / 1e9,
           " GB, which could not be allocated (", error.what(),
           "); use a smaller grid, single precision, or more MPI ranks");
  }
}

Engine::Engine(const Blueprint& blueprint)
    : setup(blueprint.domain.setup()),
      band(blueprint.domain.band()),
      reach(reach_of(setup)),
      computed(computed_rows(band)),
      everywhere{{0, band.rows}, {0, setup.grid.nz}},
      owned{band.owned, everywhere.columns},
      fluid_cells(fluid_cells_of(blueprint.domain)),
      fields(Observed::zeros("axilb::fields", band.owned.count(), setup.grid.nz, {band.owned.begin, 0})),
      health{View<HealthRecord::Key* [2]>("axilb::health::keys", band.rows)},
      entered("axilb::ports::entered", blueprint.boundaries.ports.size()),
      outlet_velocity("axilb::outlet::velocity", 1),
      plan_(blueprint.plan),
      owned_ports_(blueprint.boundaries.owned_ports),
      is_inlet_(band.ranks.gather(blueprint.boundaries.is_inlet)) {
  forget_blow_ups();
  if (has_side<Outlet>(setup)) outlet_ = outlet_stage(setup, band, outlet_velocity);
}

void Engine::start(const InitialState& initial) {
  const std::size_t nz = setup.grid.nz;
  for (int row = 0; row < band.owned.count(); ++row) {
    const std::vector<double> zeros(nz, 0.0);
    RowState state{zeros, zeros, zeros};
    initial(band.first + band.owned.begin + row, state);
    overwrite(fields.density, row * nz, state.density.data(), nz);
    overwrite(fields.velocity_z, row * nz, state.velocity_z.data(), nz);
    overwrite(fields.velocity_r, row * nz, state.velocity_r.data(), nz);
  }
  start_from_fields();
}

void Engine::advance(std::int64_t step, std::int64_t end) {
  const int period = outlet_ ? OutletStage::interval : longest_sweep;
  const std::int64_t first = step;
  const std::vector<double> inflow = inlet_velocities(setup, step, end);
  std::vector<Clock> clocks;
  while (step < end) {
    clocks.resize(std::min<std::int64_t>({end - step, plan_.depth, period - wrap(step, period)}));
    for (Clock& clock : clocks) {
      clock = {parity, step, inflow.empty() ? 0.0 : inflow[step - first]};
      parity = 1 - parity;
      ++step;
    }
    sweep(clocks, step == end || step % health_interval == 0);
    exchange_halos();
    if (outlet_ && step % OutletStage::interval == 0) update_outlet();
  }
}

void Engine::update_outlet() {
  const Observed& face = outlet_->face;
  observe_into(face, {band.owned, {face.corner.column, setup.grid.nz}});
  if (band.ranks.size() > 1) {
    const std::size_t first = OutletStage::columns * (band.first + band.owned.begin);
    for (const auto& field : {face.density, face.velocity_z}) {
      const auto all = band.ranks.gather(to_host(field, first, first + OutletStage::columns * band.owned.count()));
      overwrite(field, 0, all.data(), all.size());
    }
  }
  Kokkos::parallel_for(OutletStage::label, Kokkos::RangePolicy<Device>(0, 1), *outlet_);
}

const Observed& Engine::observe(std::int64_t step) {
  observe_into(fields, owned);
  Staged(fluid_cells, plan_.shape, computed)
      .cells(HealthStage<RadialVelocities>{{fields}, health}, {parity, step}, owned);
  Kokkos::fence();
  return fields;
}

std::optional<BlowUp> Engine::blow_up() const {
  using Key = HealthRecord::Key;
  struct BadRow {
    Key step;
    int row;
    double middle;
  };
  const std::vector<Key> keys = to_host(health.keys, 0, health.keys.size());
  std::vector<BadRow> bad;
  for (int row = band.owned.begin; row < band.owned.end; ++row) {
    if (keys[2 * row] == HealthRecord::healthy) continue;
    const Key first = wrap(keys[2 * row], HealthRecord::columns);
    const Key last = HealthRecord::columns - 1 - wrap(keys[2 * row + 1], HealthRecord::columns);
    bad.push_back({(keys[2 * row] - first) / HealthRecord::columns, band.first + row, 0.5 * (first + last + 1)});
  }
  bad = band.ranks.gather(bad);
  if (bad.empty()) return std::nullopt;

  // It began in the middle of the region that was the first to be found bad.
  std::stable_sort(bad.begin(), bad.end(), [](const BadRow& a, const BadRow& b) { return a.step < b.step; });
  const auto count = std::count_if(bad.begin(), bad.end(), [&](const BadRow& one) { return one.step == bad[0].step; });
  const BadRow& centre = bad[count / 2];
  return BlowUp{centre.step, {centre.middle, row_radius(setup.grid, centre.row)}};
}

void Engine::forget_blow_ups() const { Kokkos::deep_copy(health.keys, HealthRecord::healthy); }

void Engine::resume(const BoundaryState& state) {
  require(state.link_masses.size() == is_inlet_.size(), "the stored state has ", state.link_masses.size(),
          " open links, but this setup has ", is_inlet_.size(), "; restore it with the sides that it was saved with");
  const std::vector<int> counts = band.ranks.gather(std::vector{owned_ports_.count()});
  const int first = std::accumulate(counts.begin(), counts.begin() + band.ranks.rank(), 0);
  overwrite(entered, owned_ports_.begin, state.link_masses.data() + first, owned_ports_.count());
  Kokkos::deep_copy(outlet_velocity, state.outlet_velocity);
  parity = 0;  // `copy` has written this order, in which no population lies in another rank's rows.
  forget_blow_ups();
  exchange_halos();
}

void Engine::clear_mass_exchange() const { Kokkos::deep_copy(entered, 0.0); }

std::vector<double> Engine::link_masses() const {
  return band.ranks.gather(to_host(entered, owned_ports_.begin, owned_ports_.end));
}

BoundaryState Engine::boundary_state() const { return {to_host(outlet_velocity, 0, 1).front(), link_masses()}; }

MassExchange Engine::mass_exchange() const {
  const std::vector<double> masses = link_masses();
  MassExchange exchange;
  for (std::size_t i = 0; i < masses.size(); ++i) (is_inlet_[i] != 0 ? exchange.inlet : exchange.other) += masses[i];
  return exchange;
}

View<const unsigned char**> Engine::solid() const {
  return Kokkos::subview(fluid_cells.solid, std::pair{band.owned.begin, band.owned.end}, Kokkos::ALL);
}

}  // namespace axilb::detail
