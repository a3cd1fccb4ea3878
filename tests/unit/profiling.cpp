/// What a Kokkos profiling tool sees: the labels, and the memory.
#include <Kokkos_Core.hpp>
#include <set>

#include "axilb/run.hpp"
#include "catch.hpp"
#include "parallel/views.hpp"
#include "scratch.hpp"
#include "setups.hpp"
#include "solver/stepper.hpp"

using namespace axilb;
using namespace axilb::testing;

namespace {

/// Records kernels and allocations for as long as it lives.
struct Profiler {
  static inline std::set<std::string> labels;
  static inline double bytes = 0;
  static inline int launches = 0;

  Profiler() {
    namespace tools = Kokkos::Tools::Experimental;
    labels.clear();
    bytes = 0;
    launches = 0;
    tools::set_begin_parallel_for_callback([](const char* label, std::uint32_t, std::uint64_t*) {
      labels.insert(label);
      ++launches;
    });
    tools::set_push_region_callback([](const char* label) { labels.insert(label); });
    tools::set_allocate_data_callback(
        [](Kokkos::Tools::SpaceHandle, const char* label, const void*, std::uint64_t size) {
          labels.insert(label);
          if (std::string(label) != "axilb::memory::trial") bytes += static_cast<double>(size);
        });
  }
  Profiler(const Profiler&) = delete;
  Profiler& operator=(const Profiler&) = delete;
  ~Profiler() {
    Kokkos::Tools::Experimental::set_begin_parallel_for_callback(nullptr);
    Kokkos::Tools::Experimental::set_allocate_data_callback(nullptr);
    Kokkos::Tools::Experimental::set_push_region_callback(nullptr);
  }
};

}  // namespace

TEST_CASE("kernels and Views are labelled, and a step allocates no View") {
  const Profiler profiler;
  for (unsigned seed = 0; seed < 24; ++seed) {
    Solver solver(RandomSetups(seed).any(), {seed % 2 == 0 ? Schedule::automatic : Schedule::staged});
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

TEST_CASE("a tool sees each part of a run, and the sweeps of a single band") {
  const Profiler profiler;
  const Scratch scratch;
  Experiment experiment;
  experiment.setup = drop(ShanChen{-5}, 32, 24, Sphere{16, 10});
  experiment.last_step = 4;
  RunOptions options;
  options.output = scratch.path();
  run(experiment, options);
  for (const char* region : {"set-up", "sweeps", "fields", "sample", "output", "results"})
    CHECK(Profiler::labels.count(std::string("axilb::") + region) == 1);
  CHECK(Profiler::labels.count("axilb::pipeline::bands") == (detail::device_is_cpu ? 1 : 0));
}

TEST_CASE("the Views take eleven numbers a node for the step, or ten on a GPU, and five for the fields, as foretold") {
  const Setup setup = drop(CarnahanStarling{}, 2048, 512, box(512, -1, 1024, 600));  // A drop would be relaxed first.
  phases(setup);
  const Profiler profiler;
  Solver(setup, {Schedule::staged}).fields();
  CHECK(Profiler::bytes / (2048 * 512) == Approx((detail::device_is_cpu ? 16 : 15) * sizeof(double) + 1).epsilon(0.03));
  CHECK(Profiler::bytes == Approx(detail::bytes_needed(setup, {})).epsilon(0.01));
}

TEST_CASE("the numbers that a node needs are known without a device") {
  Setup setup;
  setup.grid = {8, 8};
  setup.fluid = GENERATE(Fluid(ShanChen{-5}), Fluid(CarnahanStarling{}), Fluid(TwoFluid{}));
  if (std::holds_alternative<ShanChen>(setup.fluid)) setup.scheme = GENERATE(Scheme::conservative, Scheme::published);
  CHECK(detail::make_stepper(setup, {})->footprint().values_per_node == detail::values_per_node(setup));
}

TEST_CASE("a fused step of Shan-Chen takes three launches, with its health check") {
  Setup setup = drop(ShanChen{-5}, 70, 40, Sphere{30, 10});
  setup.solids = {{box(50, 10, 60, 30), 70}};
  Solver solver(setup, {Schedule::fused});
  const Profiler profiler;
  solver.advance(64);
  CHECK(Profiler::launches == 3 * 64);
}

TEST_CASE("a model's reach is counted from its stages") {
  const auto reach = [](const Setup& setup) {
    Solver solver(setup);
    return stepper_of(solver).footprint().reach;
  };
  Setup setup = drop(ShanChen{-5}, 32, 24, Sphere{16, 10});
  CHECK(reach(setup) == 2);
  setup.sides.r_max = NoSlip{};
  CHECK(reach(setup) == 3);
  setup.scheme = Scheme::published;
  CHECK(reach(setup) == 7);
}
