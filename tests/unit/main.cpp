/// Runs the unit tests with Kokkos initialised, and MPI too when started by a launcher.
#if defined(__SANITIZE_ADDRESS__) && !defined(__clang__)  // GCC 12 then warns falsely about Catch2's std::regex.
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#define CATCH_CONFIG_RUNNER
#include <Kokkos_Core.hpp>
#include <cstdlib>

#include "catch.hpp"

#ifdef AXILB_WITH_MPI
#include <mpi.h>
#endif

namespace {

int run_tests(int argc, char** argv) {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  return Catch::Session().run(argc, argv);
}

}  // namespace

int main(int argc, char** argv) {
#ifdef AXILB_WITH_MPI
  if (std::getenv("PMIX_RANK") != nullptr || std::getenv("PMI_RANK") != nullptr) {
    int provided = 0;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    const int status = run_tests(argc, argv);
    if (status != 0) MPI_Abort(MPI_COMM_WORLD, status);  // The other ranks may be waiting for this one.
    MPI_Finalize();
    return status;
  }
#endif
  return run_tests(argc, argv);
}
