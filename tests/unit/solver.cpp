/// The solver as a whole: reference values, conservation, convergence and divergence.
#include "axilb/accelerator.hpp"
#include "axilb/fields.hpp"
#include "axilb/measures.hpp"
#include "catch.hpp"
#include "parallel/views.hpp"
#include "setups.hpp"
#include "solver/stepper.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

namespace {

double pipe_error(Solver& solver, double speed) {
  const double radius = solver.setup().grid.nr;
  return velocity_error(solver.fields(), [=](Vector x) {
    return Vector{speed * (1 - x.r * x.r / (radius * radius)), 0};
  });
}

}  // namespace

TEST_CASE("a resting drop has the reference densities and speed to five digits") {
  const auto [tau, first, last, speed] = GENERATE(
      table<double, double, double, double>({{1.0, 2.72461, 0.08029, 0.03575}, {0.6, 2.72152, 0.07803, 0.03604}}));
  Setup setup;
  setup.grid = {48, 48};
  setup.sides = mirrors();
  setup.viscosity = (tau - 0.5) / 3;
  const auto stepper = make_stepper(setup, {});
  const auto initial = [](int row, InitialRow& state) {
    for (int i = 0; i < 48; ++i) {
      state.density[i] = 0.075 + 2.575 * 0.5 * (1 - std::tanh(2 * (std::hypot(i + 0.5, row + 0.5) - 20) / 3));
    }
  };
  stepper->start(initial, 0);
  stepper->advance(15000);

  Fields fields;
  stepper->observe(fields);
  const auto values = [](const auto& field) { return to_host(field, 0, field.size()); };
  const std::vector<double> u_z = values(fields.velocity_z);
  const std::vector<double> u_r = values(fields.velocity_r);
  double largest = 0.0;
  for (std::size_t i = 0; i < u_z.size(); ++i) largest = std::max(largest, std::hypot(u_z[i], u_r[i]));
  CHECK(std::abs(values(fields.density).front() - first) < 5e-6);
  CHECK(std::abs(values(fields.density).back() - last) < 5e-6);
  CHECK(std::abs(largest - speed) < 5e-6);
}

TEST_CASE("the relaxed phases are the known ones") {
  Setup setup;
  CHECK(phases(setup).liquid_density == Approx(2.649).margin(5e-4));
  CHECK(phases(setup).vapour_density == Approx(0.0732).margin(1e-4));
  CHECK(phases(setup).surface_tension == Approx(0.1407).margin(3e-4));
  CHECK(viscosity_for_ohnesorge(setup, 0.1, 40) == Approx(0.1 * std::sqrt(0.1407 * 40 / 2.649)).epsilon(2e-3));
}

TEST_CASE("the paper's scheme has phases where it is stable, and diverges where it is not") {
  Setup setup = drop(ShanChen{-6.0, Forcing::guo}, 64, 32, Sphere{32, 16});
  setup.scheme = Scheme::published;
  CHECK(phases(setup).vapour_density < 0.03);
  setup.fluid = ShanChen{-6.0};
  setup.viscosity = 0.03;
  CHECK_THROWS_AS(phases(setup), InputError);
  CHECK_THROWS_AS(Solver(setup).advance(200), DivergenceError);
}

TEST_CASE("a drop starts in balance with its vapour") {
  Setup setup = drop(ShanChen{}, 64, 64, Sphere{0, 30});
  setup.sides = mirrors();
  Solver solver(setup);
  solver.advance(5000);
  CHECK(measure_drop(solver.fields(), 0).radius * std::cbrt(2.0) == Approx(30).epsilon(0.003));
}

TEST_CASE("an oscillating drop keeps its mass") {
  Solver solver(drop(GENERATE(Fluid(ShanChen{}), Fluid(CarnahanStarling{})), 61, 33, Spheroid{30, 18, 14}), {});
  CHECK(mass_drift(solver, 10000) < 1e-12);
}

TEST_CASE("random solids keep the mass") {
  const unsigned seed = GENERATE(range(0U, 10U));
  CAPTURE(seed);
  Solver solver(RandomSetups(seed).closed_with_solids(), {});
  CHECK(mass_drift(solver, 10000) < 1e-12);
}

TEST_CASE("what crosses the sides balances what is in the domain") {
  const unsigned seed = GENERATE(range(0U, 24U));
  CAPTURE(seed);
  const Setup setup = RandomSetups(seed).any();
  if (setup.scheme != Scheme::conservative) return;
  Solver solver(setup, in_double);
  CHECK(mass_drift(solver, 500) < 1e-12);
}

TEST_CASE("single precision keeps the mass") {
  const Setup setup = drop(GENERATE(Fluid(ShanChen{}), Fluid(CarnahanStarling{})), 64, 40, Spheroid{32, 22, 19});
  Solver solver(setup, {Schedule::automatic, Precision::float32});
  CHECK(mass_drift(solver, 100000) < 1e-4);
}

TEST_CASE("pipe flow converges to second order") {
  const auto error = [](int radius) {
    Solver solver(pipe(radius, 0.004), {});
    solver.advance(25 * radius * radius);
    return pipe_error(solver, 0.004);
  };
  CHECK(error(16) < 1e-3);
  CHECK(std::log2(error(16) / error(32)) == Approx(2).margin(0.15));
}

TEST_CASE("velocity and pressure sides carry pipe flow") {
  Setup setup = pipe(12, 0);
  setup.grid.nz = 24;
  setup.scheme = GENERATE(Scheme::conservative, Scheme::published);
  const double sense = GENERATE(1, -1);
  setup.sides.z_min = Velocity{[=](Vector x) { return Vector{sense * 0.002 * (1 - x.r * x.r / 144), 0}; }};
  setup.sides.z_max = Pressure{};
  if (sense < 0) std::swap(setup.sides.z_min, setup.sides.z_max);
  Solver solver(setup, {});
  solver.advance(6000);
  CHECK(pipe_error(solver, sense * 0.002) < 0.01);
}

TEST_CASE("an inlet delivers the flow that was asked") {
  Setup setup = drop(CarnahanStarling{}, 64, 32, box(0, 0, 20, 12));
  setup.sides = {Inlet{12, [](double step) { return step < 0 ? 0.0 : 0.01; }, 6}, Outlet{}, FreeSlip{}, Open{}};
  setup.solids = {{box(0, 12, 20, 32)}};
  setup.settling_steps = 200;
  Solver solver(setup, {});
  solver.advance(1000);
  const double volume = pi * 12 * 12 * 0.01 * 1000;
  CHECK(solver.mass_exchange().inlet == Approx(solver.phases().liquid_density * volume).epsilon(1e-10));
  CHECK(find_drops(solver.fields()).at(0).fed);
}

TEST_CASE("an inlet that throws leaves the solver as it was") {
  Setup setup = drop(CarnahanStarling{}, 48, 24, Sphere{0, 12});
  const std::vector<double> table(21, 0.01);
  setup.sides = {Inlet{10, [&](double step) { return table.at(static_cast<int>(step)); }}, Open{}, FreeSlip{}, Open{}};
  Solver solver(setup, {});
  const std::vector<double> before = state_of(solver);
  CHECK_THROWS_AS(solver.advance(30), std::out_of_range);
  CHECK(solver.step() == 0);
  CHECK((state_of(solver) == before));
}

TEST_CASE("a drop leaves through the outlet") {
  Setup setup = drop(CarnahanStarling{0.5}, 96, 32, {Sphere{30, 14}, {0.05, 0}});
  setup.sides = {NoSlip{}, Outlet{}, FreeSlip{}, Open{}};
  setup.viscosity = 0.05;
  Solver solver(setup);
  solver.advance(400);
  CHECK(find_drops(solver.fields()).at(0).velocity.z == Approx(0.05).epsilon(0.03));
  solver.advance(2600);
  CHECK(find_drops(solver.fields()).empty());
}

TEST_CASE("acceleration finds the steady flow sooner, and keeps the mass") {
  Solver plain(pipe(16, 0.004), {});
  plain.advance(8000);
  Solver mixed(pipe(16, 0.004), {});
  const double before = mass(mixed.fields());
  Accelerator(mixed).advance(512);
  CHECK(row_of(mixed.fields(), 0)[0].velocity.z == Approx(row_of(plain.fields(), 0)[0].velocity.z).epsilon(1e-6));
  CHECK(mass(mixed.fields()) == Approx(before).epsilon(1e-12));
}

TEST_CASE("acceleration does no harm where there is no steady state") {
  Solver solver(drop(CarnahanStarling{}, 64, 32, {Spheroid{30, 18, 12}, {0.05, 0}}), {});
  const double before = mass(solver.fields());
  Accelerator(solver).advance(2048);
  CHECK(find_drops(solver.fields()).size() == 1);
  CHECK(mass(solver.fields()) == Approx(before).epsilon(1e-10));
}

TEST_CASE("a blow-up is reported soon, with its place", "[mpi]") {
  Setup setup = drop(ShanChen{}, 400, 300, Sphere{100, 20});
  setup.initial_velocity = [](Vector x) { return Vector{std::hypot(x.z - 300, x.r - 150) < 3 ? 30.0 : 0.0, 0}; };
  Solver solver(setup, {Schedule::automatic, Precision::float64, has_ranks()});
  CHECK_THROWS_WITH(solver.advance(1000), ContainsSubstring("by step 32, near z = 300, r = 150"));
}
