#include "solver/stepper.hpp"

#include "boundaries/sides.hpp"
#include "features/all.hpp"
#include "lattice/stage.hpp"
#include "models/fluids.hpp"
#include "models/two_fluid/lattice.hpp"
#include "models/two_fluid/purity.hpp"
#include "models/two_fluid/walls/edges.hpp"
#include "parallel/backend.hpp"
#include "solver/start/start.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

std::unique_ptr<Stepper> build(const CellMap& cells, const FlatInterface& flat, const Plan& plan,
                               const Execution& execution) {
  return resolved(execution, cells.setup().fluid).precision == Precision::float32
             ? stepper_in<float>(cells, flat, plan, execution.gpu_aware_mpi)
             : stepper_in<double>(cells, flat, plan, execution.gpu_aware_mpi);
}

/// A model declares its planes and its stages when it is built, so one on a grid without cells tells them.
Footprint footprint_of(Setup setup, const Execution& execution) {
  backend_threads();  // It refuses to go on without Kokkos.
  setup.grid = {0, 1};
  return build(CellMap(setup, Partition(setup)), {}, {}, execution)->footprint();
}

/// What a row of the two-fluid model will cost, in pure cells, to judge by the start.
int expected_cost(const Setup& setup, const InitialState& start, const SolidMap& solids, int row) {
  constexpr int block = 16;
  InitialRow fields(setup.grid.nz);
  start(row, fields);
  const std::vector<unsigned char> solid = solids.cells(row);
  const auto fluid = static_cast<int>(std::count(solid.begin(), solid.end(), 0));
  int mixed = 0;
  for (int z = 0, counted = 0; z < setup.grid.nz; ++z) {
    if (z < counted || std::abs(fields.liquid_fraction[z] - 0.5) > 0.4999) continue;
    mixed += block;
    counted = z + block;
  }
  if (mixed > 0 && has_nature(setup.sides, nature::feeds)) mixed = std::max(mixed, fluid / 2);  // A jet will come.
  return fluid + (two_fluid::mixed_cost - 1) * std::min(mixed, fluid);
}

/// Ranks keep their rows for the whole run. They get equal costs where the model skips work, and else equal parts.
Rows share_of_rank(const Setup& setup, const Communicator& ranks) {
  constexpr int thinnest = 32;
  const Rows even = ranks.even_share(setup.grid.nr);
  if (ranks.size() == 1 || !device_is_cpu || !is_two_fluid(setup.fluid) || setup.grid.nr < thinnest * ranks.size())
    return even;
  const InitialState start = initial_state(setup, {two_fluid::phases_of(setup), {}});
  const SolidMap solids(setup);
  std::vector<int> costs;
  for (int row = even.begin; row < even.end; ++row) costs.push_back(expected_cost(setup, start, solids, row));
  std::vector<int> cuts = cut_bands({0, setup.grid.nr}, ranks.size(), thinnest, ranks.gather(costs));
  cuts.push_back(setup.grid.nr);
  return {cuts[ranks.rank()], cuts[ranks.rank() + 1]};
}

View<double*> canonical_buffer(const Stepper& stepper, std::size_t part, Rows rows) {
  const std::size_t cells = static_cast<std::size_t>(stepper.setup().grid.nz) * rows.count();
  return View<double*>("axilb::solver::canonical", cells * stepper.parts().at(part).components);
}

}  // namespace

void Stepper::read(std::size_t part, Rows rows, double* values) const {
  const View<double*> buffer = canonical_buffer(*this, part, rows);
  copy(part, rows, buffer.data(), Copy::to_canonical);
  copy_to_host(values, buffer.data(), buffer.size() * sizeof(double));
}

void Stepper::write(std::size_t part, Rows rows, const double* values) const {
  const View<double*> buffer = canonical_buffer(*this, part, rows);
  overwrite(buffer, 0, values, buffer.size());
  copy(part, rows, buffer.data(), Copy::from_canonical);
  Kokkos::fence();
}

std::unique_ptr<Stepper> make_stepper(const Setup& setup, const FlatInterface& flat, const Execution& execution,
                                      const Tuning& tuning) {
  const Communicator ranks = ranks_for(execution);
  const Rows mine = share_of_rank(setup, ranks);
  const std::vector<int> counts = ranks.gather(std::vector{mine.count()});
  const Plan plan = plan_for(setup, execution, *std::min_element(counts.begin(), counts.end()), tuning);
  const CellMap cells(setup, Partition(setup, ranks, mine, plan.halo));
  try {
    return build(cells, flat, plan, execution);
  } catch (const Error&) {
    throw;
  } catch (const std::exception& error) {  // Others may have taken memory since it was checked.
    refuse(
        "the grid needs {} GB, which could not be allocated ({}); use a smaller grid, single precision, or more MPI "
        "ranks",
        bytes_needed(setup, execution) / ranks.size() / 1e9, error.what());
  }
}

Execution resolved(Execution execution, const Fluid& fluid) {
  if (execution.precision == Precision::automatic) execution.precision = default_precision(fluid);
  return execution;
}

Communicator ranks_for(const Execution& execution) {
  require(!execution.distributed || Communicator::has_mpi(),
          "a distributed solver needs MPI, which this build of axilb lacks; configure it with -DAXILB_MPI=ON");
  const Communicator ranks = execution.distributed ? Communicator::world() : Communicator();
  require(!execution.gpu_aware_mpi || ranks.size() == 1 || !Communicator::refuses_device_memory(),
          "this MPI cannot take a GPU's memory; leave out --gpu-aware-mpi, or use an MPI that was built for the GPU");
  return ranks;
}

Plan plan_for(const Setup& setup, const Execution& execution, int rows, const Tuning& tuning) {
  const Communicator ranks = ranks_for(execution);
  const Footprint footprint = footprint_of(setup, execution);
  Workload work;
  work.nz = setup.grid.nz;
  work.rows = rows;
  work.bytes_per_node = footprint.values_per_node * footprint.value_bytes;
  work.reach = footprint.reach;
  work.scratch_bytes = footprint.scratch_bytes;
  work.threads = backend_threads();
  work.on_gpu = !device_is_cpu;
  work.has_halos = ranks.size() > 1;
  work.can_pipeline = work.has_halos || !is_a<Periodic>(&setup.sides.r_min);
  work.is_uniform = !is_two_fluid(setup.fluid);
  if (is_two_fluid(setup.fluid)) work.ties = two_fluid::tied_rows(setup);
  if (const int tied = needs_of(setup).tied_rows; tied > 0) work.ties.push_back({0, tied});
  Plan plan = make_plan(work, execution.schedule, tuning);
  const std::vector<int> depths = ranks.gather(std::vector{plan.depth});  // Ranks may differ in their threads.
  plan.depth = *std::min_element(depths.begin(), depths.end());
  plan.halo = std::max(halo_rows(work, plan.depth), is_two_fluid(setup.fluid) ? two_fluid::longest_descent : 0);
  return plan;
}

int values_per_node(const Setup& setup) {
  if (is_two_fluid(setup.fluid)) {
    const Needs needs = needs_of(setup);
    return directions + two_fluid::scratch_planes + two_fluid::GasPlanes<float>::count +
           static_cast<int>(two_fluid::state_names.size() + needs.fields.size()) + (needs.force ? 2 : 0);
  }
  return (device_is_cpu ? 11 : 10) + (setup.scheme == Scheme::conservative ? 0 : 5);
}

double bytes_needed(const Setup& setup, const Execution& execution) {
  const int bytes = resolved(execution, setup.fluid).precision == Precision::float32 ? sizeof(float) : sizeof(double);
  const double row = static_cast<double>(row_pitch(setup.grid.nz, bytes)) * bytes * values_per_node(setup);
  constexpr double fields_and_mask = Observed::planes * sizeof(double) + 1;
  return row * (setup.grid.nr + 3.0) + fields_and_mask * setup.grid.nz * setup.grid.nr;
}

void fill_rows(const Observed& fields, int first_row, const InitialState& initial) {
  const int rows = fields.density.extent_int(0), nz = fields.density.extent_int(1);
  const int batch = 1 + (1 << 17) / nz;  // Each copy to a GPU waits, so it takes many rows.
  const std::pair<View<double**>, std::vector<double> InitialRow::*> planes[] = {
      {fields.density, &InitialRow::density},
      {fields.velocity_z, &InitialRow::velocity_z},
      {fields.velocity_r, &InitialRow::velocity_r},
      {fields.pressure, &InitialRow::pressure},
      {fields.liquid_fraction, &InitialRow::liquid_fraction}};
  for (int first = 0; first < rows; first += batch) {
    InitialRow gathered(0);
    for (int row = first; row < std::min(rows, first + batch); ++row) {
      InitialRow one(nz);
      initial(first_row + row, one);
      for (const auto& [view, values] : planes)
        (gathered.*values).insert((gathered.*values).end(), (one.*values).begin(), (one.*values).end());
    }
    for (const auto& [view, values] : planes)
      overwrite(view, static_cast<std::size_t>(first) * nz, (gathered.*values).data(), (gathered.*values).size());
  }
}

}  // namespace axilb::detail
