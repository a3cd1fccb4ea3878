/// The examples of docs/library.md.
#include <unistd.h>

#include <axilb/axilb.hpp>
#include <cmath>
#include <filesystem>

#include "catch.hpp"

namespace manual {

axilb::Setup impact() {
  axilb::Setup setup;
  setup.grid = {96, 64};
  setup.fluid = axilb::TwoFluid{};
  setup.viscosity = axilb::viscosity_for_ohnesorge(setup, 0.1, 16.0);
  setup.sides.z_min = axilb::Open{};
  setup.sides.z_max = axilb::NoSlip{};
  setup.sides.r_max = axilb::Open{};
  setup.liquid = {{axilb::Sphere{40.0, 16.0}, {0.05, 0.0}}};          // with its velocity
  setup.solids = {{{{{70, 0}, {96, 0}, {96, 30}, {70, 30}}}, 60.0}};  // a post, with its contact angle
  return setup;
}

double largest_density(const axilb::Fields& fields) {
  const auto density = fields.density;
  double largest = 0.0;
  Kokkos::parallel_reduce(
      "largest_density", density.extent(0),
      KOKKOS_LAMBDA(int row, double& most) {
        for (std::size_t column = 0; column < density.extent(1); ++column) {
          if (density(row, column) > most) most = density(row, column);
        }
      },
      Kokkos::Max<double>(largest));
  return largest;
}

}  // namespace manual

TEST_CASE("the manual's drop lands on its post, and its files read back") {
  const auto folder = std::filesystem::temp_directory_path() / ("axilb-manual-" + std::to_string(getpid()));
  std::filesystem::create_directories(folder);
  const axilb::Setup setup = manual::impact();

  axilb::Solver solver(setup, {axilb::Schedule::automatic, axilb::Precision::float32});
  solver.advance(1000);

  axilb::write_snapshot(folder / "drop.vtkhdf", solver);
  const axilb::Snapshot snapshot = axilb::read_snapshot(folder / "drop.vtkhdf");

  axilb::write_checkpoint(folder / "drop.h5", solver);
  solver.advance(500);
  axilb::read_checkpoint(folder / "drop.h5", solver);  // back at step 1000

  CHECK(solver.step() == 1000);
  CHECK(manual::largest_density(solver.fields()) ==
        *std::max_element(snapshot.density.begin(), snapshot.density.end()));
  CHECK(axilb::find_drops(solver.fields()).at(0).z_max == 70);
  std::filesystem::remove_all(folder);
}

namespace {

axilb::Setup bubble() {
  axilb::Setup setup;
  setup.grid = {96, 40};
  setup.fluid = axilb::TwoFluid{10.0, 10.0, 1.0, axilb::Phase::liquid};
  setup.viscosity = 0.5;
  setup.gravity = -0.005;
  setup.sides.z_min = setup.sides.z_max = axilb::NoSlip{};
  setup.liquid = {axilb::Sphere{24.0, 12.0}};
  return setup;
}

}  // namespace

TEST_CASE("the manual's bubble rises") {
  axilb::Setup setup = bubble();
  const double step = axilb::choose_time_step(setup);
  axilb::Solver solver(setup);

  solver.advance(std::llround(100 / step));
  CHECK(setup.gravity == Approx(-0.005 * step * step));
  CHECK(axilb::find_drops(solver.fields()).at(0).centre.z > 30);
}

TEST_CASE("the manual's bubble rises with a step that follows the flow") {
  axilb::Setup setup = bubble();
  const double beat = axilb::follow_the_flow(setup);
  axilb::Solver solver(setup);
  solver.advance(1'000'000, std::llround(100 / beat));
  CHECK(solver.time() == std::round(100 / beat));
  CHECK(axilb::find_drops(solver.fields()).at(0).centre.z > 30);
}
