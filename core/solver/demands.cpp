#include "solver/demands.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <limits>

#include "geometry/domain.hpp"
#include "lattice/d2q9.hpp"
#include "lattice/pitch.hpp"
#include "lattice/views.hpp"
#include "solver/message.hpp"
#include "solver/models.hpp"
#include "solver/simulation.hpp"

namespace axilb::detail {
namespace {

int value_bytes(const Execution& execution) { return execution.precision == Precision::float32 ? 4 : 8; }

/// The populations and ψ; the paper's schemes add ∂_rψ, the force and the velocity.
int values_per_node(const Setup& setup) { return directions + (setup.scheme == Scheme::conservative ? 1 : 6); }

/// What the machine has free, or less if the control group is allowed less.
double machine_memory() {
  double limit = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
  std::ifstream table("/proc/meminfo");
  for (std::string word; table >> word;) {
    if (double kibibytes = 0; word == "MemAvailable:" && table >> kibibytes) limit = 1024 * kibibytes;
  }
  for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (double bytes = 0; std::ifstream(path) >> bytes) limit = std::min(limit, bytes);
  }
  return limit;
}

double process_memory() {
  rlimit space{};
  const bool limited = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
  return limited ? static_cast<double>(space.rlim_cur) : std::numeric_limits<double>::infinity();
}

std::size_t machine_id() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return std::hash<std::string>()(name.data());
}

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

void require_memory(const Communicator& ranks, double bytes, const std::string& what, const std::string& remedy) {
  struct Room {
    std::size_t machine;
    double shared, own;
  };
  const std::vector<Room> rooms = ranks.gather(std::vector{Room{machine_id(), machine_memory(), process_memory()}});
  for (const Room& room : rooms) {
    const auto neighbours =
        std::count_if(rooms.begin(), rooms.end(), [&](Room one) { return one.machine == room.machine; });
    const double limit = std::min(room.own, room.shared / static_cast<double>(neighbours)) * ranks.size();
    require(bytes <= limit, what, " needs ", bytes / 1e9, " GB of memory, but there are only ", limit / 1e9, " GB; ",
            remedy);
  }
}

std::string backend_name() { return Device::name(); }

int backend_threads() {
  require(Kokkos::is_initialized(), "Kokkos is not initialised; make a Kokkos::ScopeGuard first");
  return Device().concurrency();
}

}  // namespace axilb::detail
