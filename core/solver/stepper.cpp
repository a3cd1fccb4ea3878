#include "solver/stepper.hpp"

#include "lattice/stage.hpp"
#include "parallel/backend.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

std::unique_ptr<Stepper> build(const CellMap& cells, const FlatInterface& flat, const Plan& plan,
                               const Execution& execution) {
  return execution.precision == Precision::float32 ? stepper_in<float>(cells, flat, plan, execution.gpu_aware_mpi)
                                                   : stepper_in<double>(cells, flat, plan, execution.gpu_aware_mpi);
}

/// A model declares its planes and its stages when it is built, so one on a grid without cells tells them.
Footprint footprint_of(Setup setup, const Execution& execution) {
  backend_threads();  // It refuses to go on without Kokkos.
  setup.grid = {0, 1};
  return build(CellMap(setup, Partition(setup, {}, 0)), {}, {}, execution)->footprint();
}

View<double*> canonical_buffer(const Stepper& stepper, std::size_t part, Rows rows) {
  const std::size_t cells = static_cast<std::size_t>(stepper.setup().grid.nz) * rows.count();
  return View<double*>("axilb::solver::canonical", cells * stepper.parts().at(part).components);
}

}  // namespace

void Stepper::read(std::size_t part, Rows rows, double* values) const {
  const View<double*> buffer = canonical_buffer(*this, part, rows);
  copy(part, rows, buffer.data(), Copy::to_canonical);
  Kokkos::deep_copy(HostArray<double>(values, buffer.size()), buffer);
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
  const Plan plan = plan_for(setup, execution, tuning);
  const CellMap cells(setup, Partition(setup, ranks, halo_rows(footprint_of(setup, execution).reach, plan.depth)));
  try {
    return build(cells, flat, plan, execution);
  } catch (const std::exception& error) {  // A GPU's memory cannot be checked beforehand in a portable way.
    refuse(
        "the grid needs {} GB, which could not be allocated ({}); use a smaller grid, single precision, or more MPI "
        "ranks",
        bytes_needed(setup, execution) / ranks.size() / 1e9, error.what());
  }
}

Communicator ranks_for(const Execution& execution) {
  require(!execution.distributed || Communicator::has_mpi(),
          "a distributed solver needs MPI, which this build of axilb lacks; configure it with -DAXILB_MPI=ON");
  return execution.distributed ? Communicator::world() : Communicator();
}

Plan plan_for(const Setup& setup, const Execution& execution, const Tuning& tuning) {
  const Communicator ranks = ranks_for(execution);
  const Footprint footprint = footprint_of(setup, execution);
  Workload work;
  work.nz = setup.grid.nz;
  work.rows = setup.grid.nr / ranks.size();
  work.bytes_per_node = footprint.values_per_node * footprint.value_bytes;
  work.reach = footprint.reach;
  work.threads = backend_threads();
  work.on_gpu = !device_is_cpu;
  work.has_halos = ranks.size() > 1;
  work.can_pipeline = work.has_halos || !is_a<Periodic>(&setup.sides.r_min);
  Plan plan = make_plan(work, execution.schedule, tuning);
  const std::vector<int> depths = ranks.gather(std::vector{plan.depth});  // Ranks may differ in their threads.
  plan.depth = *std::min_element(depths.begin(), depths.end());
  return plan;
}

double bytes_needed(const Setup& setup, const Execution& execution) {
  const auto [reach, values_per_node, bytes] = footprint_of(setup, execution);
  const double row = static_cast<double>(row_pitch(setup.grid.nz, bytes)) * bytes * values_per_node;
  constexpr double fields_and_mask = Observed::planes * sizeof(double) + 1;
  return row * (setup.grid.nr + 2.0) + fields_and_mask * setup.grid.nz * setup.grid.nr;
}

}  // namespace axilb::detail
