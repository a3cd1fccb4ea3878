#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>

#include "axilb/errors.hpp"
#include "cli/session.hpp"
#include "parallel/communicator.hpp"
#include "support/strings.hpp"

#ifdef AXILB_WITH_MPI
#include <mpi.h>

#include <chrono>
#include <thread>
#if defined(_OPENMP) && defined(__linux__)
#include <omp.h>
#include <sched.h>
#endif
#endif

namespace axilb::app {
namespace {

void print_error(const std::string& program, const std::string& message) {
  std::cerr << fmt::format("{}: error: {}\n", program, detail::printable(message));
}

}  // namespace

#ifdef AXILB_WITH_MPI

namespace {

bool is_under_launcher() {
  const auto names = {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"};
  return std::any_of(names.begin(), names.end(), [](const char* name) { return std::getenv(name) != nullptr; });
}

/// Ranks that may run on the same cores divide them, since each would otherwise start a thread for every one.
void share_cores() {
#if defined(_OPENMP) && defined(__linux__)
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
  int size = 0;
  MPI_Comm_size(node, &size);
  cpu_set_t mine{};
  sched_getaffinity(0, sizeof mine, &mine);
  std::vector<cpu_set_t> all(size);
  MPI_Allgather(&mine, sizeof mine, MPI_BYTE, all.data(), sizeof mine, MPI_BYTE, node);
  MPI_Comm_free(&node);
  const auto sharers =
      std::count_if(all.begin(), all.end(), [&](const cpu_set_t& one) { return CPU_EQUAL(&one, &mine); });
  if (std::getenv("OMP_NUM_THREADS") == nullptr) omp_set_num_threads(std::max(1, omp_get_num_procs() / int(sharers)));
#endif
}

}  // namespace

class MpiSession::Ranks {
 public:
  Ranks() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_dup(MPI_COMM_WORLD, &failures_);
    MPI_Comm_rank(failures_, &rank_);
    share_cores();
  }
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;
  ~Ranks() {
    MPI_Barrier(MPI_COMM_WORLD);  // A launcher kills all ranks once one has failed, so the root must have spoken.
    MPI_Comm_free(&failures_);
    MPI_Finalize();
  }

  void fail(const std::string& program, const std::string& message, int status) const {
    if (all_have_failed()) {
      if (rank_ == 0) print_error(program, message);
      return;
    }
    print_error(program, fmt::format("on rank {}: {}", rank_, message));
    MPI_Abort(MPI_COMM_WORLD, status);
  }

 private:
  /// Later ranks wait longer, so that of several which fail, the first one speaks and ends the others.
  [[nodiscard]] bool all_have_failed() const {
    using std::chrono::milliseconds;
    const auto deadline = std::chrono::steady_clock::now() + milliseconds(5000 + 500 * std::min(rank_, 60));
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibarrier(failures_, &request);
    int complete = 0;
    while (complete == 0 && std::chrono::steady_clock::now() < deadline) {
      std::this_thread::sleep_for(milliseconds(1));
      MPI_Test(&request, &complete, MPI_STATUS_IGNORE);
    }
    return complete != 0;
  }

  MPI_Comm failures_ = MPI_COMM_NULL;  ///< apart from the solver's messages, amid which a failure may come
  int rank_ = 0;
};

MpiSession::MpiSession() : ranks_(is_under_launcher() ? std::make_unique<Ranks>() : nullptr) {}

#else

class MpiSession::Ranks {
 public:
  void fail(const std::string& /*program*/, const std::string& /*message*/, int /*status*/) const {}
};

MpiSession::MpiSession() = default;

#endif

MpiSession::~MpiSession() = default;

void MpiSession::require_support() {
  if (detail::Communicator::world().size() > 1) return;
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    const char* const size = std::getenv(name);
    if (size == nullptr) continue;
    if (std::string(size) == "1") return;  // An mpirun within a step of Slurm knows better than Slurm.
    if (!detail::Communicator::has_mpi()) {
      throw InputError(
          fmt::format("this build has no MPI, but was started on {} ranks; build with ./run build, or with "
                      "-DAXILB_MPI=ON. For copies that are meant to run alone, unset {}",
                      size, name));
    }
    throw InputError(
        fmt::format("{} copies were started, but MPI has not joined them; give srun --mpi=pmix or --mpi=pmi2, or use "
                    "mpirun. For copies that are meant to run alone, unset {}",
                    size, name));
  }
}

int MpiSession::fail(const std::string& program, const std::string& message, int status) const {
  if (ranks_) {
    ranks_->fail(program, message, status);
  } else {
    print_error(program, message);
  }
  return status;
}

}  // namespace axilb::app
