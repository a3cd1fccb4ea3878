#include "solver/demands.hpp"

#include "geometry/domain.hpp"
#include "lattice/backend.hpp"
#include "lattice/d2q9.hpp"
#include "lattice/pitch.hpp"
#include "lattice/views.hpp"
#include "solver/message.hpp"
#include "solver/models.hpp"

namespace axilb::detail {
namespace {

int value_bytes(const Execution& execution) { return execution.precision == Precision::float32 ? 4 : 8; }

/// The populations and ψ; the paper's schemes add ∂_rψ, the force and the velocity.
int values_per_node(const Setup& setup) { return directions + (setup.scheme == Scheme::conservative ? 1 : 6); }

}  // namespace

int reach_of(const Setup& setup) {
  if (setup.scheme != Scheme::conservative) return 7;
  const bool wets = has_two_phases(setup.fluid) && (!setup.solids.empty() || has_side<NoSlip, Inlet>(setup));
  return wets || has_side<Velocity, Pressure>(setup) ? 3 : 2;
}

Communicator ranks_for(const Execution& execution) {
  require(!execution.distributed || Communicator::has_mpi(),
          "a distributed solver needs MPI, which this build of axilb lacks; configure it with -DAXILB_MPI=ON");
  return execution.distributed ? Communicator::world() : Communicator();
}

Plan plan_for(const Setup& setup, const Execution& execution, const Tuning& tuning, const Communicator& ranks) {
  Workload work;
  work.nz = setup.grid.nz;
  work.rows = setup.grid.nr / ranks.size();
  work.bytes_per_node = values_per_node(setup) * value_bytes(execution);
  work.reach = reach_of(setup);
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
  const int bytes = value_bytes(execution);
  const double row = static_cast<double>(row_pitch(setup.grid.nz, bytes)) * bytes * values_per_node(setup);
  constexpr double fields_and_mask = 3 * sizeof(double) + 1;
  return row * (setup.grid.nr + 2.0) + fields_and_mask * setup.grid.nz * setup.grid.nr;
}

}  // namespace axilb::detail
