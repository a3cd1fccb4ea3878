/// What a Kokkos profiling tool sees: the labels, and the memory.
#include <Kokkos_Core.hpp>
#include <set>

#include "catch.hpp"
#include "setups.hpp"
#include "solver/demands.hpp"

using namespace axilb;
using namespace axilb::testing;

namespace {

/// Records kernels and allocations for as long as it lives.
struct Profiler {
  static inline std::set<std::string> labels;
  static inline double bytes = 0;

  Profiler() {
    namespace tools = Kokkos::Tools::Experimental;
    labels.clear();
    bytes = 0;
    tools::set_begin_parallel_for_callback(
        [](const char* label, std::uint32_t, std::uint64_t*) { labels.insert(label); });
    tools::set_allocate_data_callback(
        [](Kokkos::Tools::SpaceHandle, const char* label, const void*, std::uint64_t size) {
          labels.insert(label);
          bytes += static_cast<double>(size);
        });
  }
  Profiler(const Profiler&) = delete;
  Profiler& operator=(const Profiler&) = delete;
  ~Profiler() {
    Kokkos::Tools::Experimental::set_begin_parallel_for_callback(nullptr);
    Kokkos::Tools::Experimental::set_allocate_data_callback(nullptr);
  }
};

}  // namespace

TEST_CASE("kernels and Views are labelled, and a step allocates no View") {
  const Profiler profiler;
  for (unsigned seed = 0; seed < 12; ++seed) {
    Solver solver(RandomSetups(seed).any(), {Schedule::staged});
    const double allocated = Profiler::bytes;
    solver.advance(16);
    CHECK(Profiler::bytes == allocated);
  }
  CHECK(Profiler::labels.count("axilb::stage::collide_and_stream") == 1);
  for (const std::string& label : Profiler::labels) {
    CAPTURE(label);
    CHECK((label.rfind("axilb::", 0) == 0 || label.rfind("Kokkos::", 0) == 0));
  }
}

TEST_CASE("the Views take at most 110 bytes a node, as foretold") {
  const Setup setup = drop(Immiscible{}, 2048, 512, Sphere{1024, 200});
  phases(setup);
  const Profiler profiler;
  Solver(setup).fields();
  CHECK(Profiler::bytes / (2048 * 512) < 110);
  CHECK(Profiler::bytes == Approx(detail::bytes_needed(setup, {})).epsilon(0.01));
}
