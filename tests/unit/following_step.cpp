/// A time step that follows the flow.
#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "reference_values.hpp"
#include "setups.hpp"
#include "temporary_file.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

/// Kernels name this type, so it is in no unnamed namespace.
namespace own {

struct Push {
  KOKKOS_FUNCTION Vector operator()(const Node& at, double time) const {
    return {at.density * (1e-5 * time - 0.01 * at.velocity.z), 0.0};
  }
};

}  // namespace own

namespace {

constexpr std::int64_t any_steps = 1'000'000;

/// Its step is shortened and lengthened by turns, whatever the flow does.
Pace restless(double period) {
  return {4, 3.0, [period](double time) { return std::fmod(time / period, 1.0) < 0.3 ? 3.0 : 0.0; }};
}

double centre_of(Solver& solver) { return find_drops(solver.fields()).at(0).centre.z; }

}  // namespace

TEST_CASE("a needle that draws in has the reference values") {
  Setup setup = with_light_gas({24, 24}, 0.05);
  setup.pace = {2, 1.5};
  std::get<TwoFluid>(setup.fluid).outer_viscosity = 0.11;  // In such a gas, no thin thread is carried.
  compare(setup, [](Vector x) { return 12 * (1 - std::hypot(x.z / 22, x.r / 4)); }, {5, 9},
          {{1160, 121.533, 2.50806, 2 * 0.00531927, 4 * 0.00355024, 2 * 0.00255093}});
}

TEST_CASE("the clock shortens the step at once, and lengthens it after a calm while") {
  const Pace pace{1, 4.0};
  Clock clock(pace);
  const auto go_on = [&](double needed) {
    clock.tick(clock.steps_until_look());
    clock.look(needed);
    return clock.steps_per_beat();
  };
  CHECK(go_on(3.9) == 4);
  CHECK(clock.time() == 4);
  CHECK(go_on(10) == 11);
  for (int look = 0; look < 11; ++look) CHECK(go_on(0) == 11);
  CHECK(go_on(0) == 6);
  CHECK(go_on(1e300) == 128);
  CHECK(clock.most_steps_so_far() == 128);
}

TEST_CASE("changes of the step leave a flow with every feature as it is") {
  Setup setup = drop(TwoFluid{0.01, 0.01, 0.02}, 56, 40, {Spheroid{24, 11, 13}, {-0.03, 0}});
  setup.viscosity = 0.05;
  setup.gravity = -5e-5;
  setup.sides = {NoSlip{70, 20}, Open{}, FreeSlip{}, Open{}};
  auto& fluid = std::get<TwoFluid>(setup.fluid);
  const int feature = GENERATE(range(0, 4));
  CAPTURE(feature);
  if (feature == 1) fluid.polymer = {0.3, 300, 50};
  if (feature == 2) fluid.thinning = PowerLaw{0.001, 0.5};
  if (feature == 3) fluid.slip_length = 1e-4;
  const auto spread = [](const Setup& one) {
    Solver solver(one);
    solver.advance(any_steps, 900);
    return std::pair(measure_spread(solver.fields()), solver.shortest_time_step());
  };
  setup.pace = {4, 3.0, [](double /*time*/) { return 3.0; }};
  const double steady = spread(setup).first;
  setup.pace = restless(300);
  CHECK(spread(setup).first == Approx(steady).epsilon(0.003));
  CHECK(spread(setup).second == 1.0 / 12);
}

TEST_CASE("a user's force sees the time and the speeds in beats") {
  Setup setup = drop(TwoFluid{0.5, 1, 0.02}, 64, 20, Sphere{24, 10});
  setup.features.emplace_back(BodyForce(own::Push{}));
  setup.pace = restless(100);
  Solver solver(setup);
  const double start = centre_of(solver);
  solver.advance(any_steps, 150);
  const double t = 1.5;  // over the time of the drag
  CHECK(centre_of(solver) - start == Approx(10 * (t * t / 2 - t + 1 - std::exp(-t))).epsilon(0.01));
}

TEST_CASE("a following step gives the same bits on any schedule, ranks and restarts", "[bits][mpi]") {
  const unsigned seed = GENERATE(range(0U, 12U));
  CAPTURE(seed);
  RandomSetups random(seed);
  Setup setup = seed % 3 == 0 ? random.two_fluids() : random.inks();
  setup.pace = {1, 2.5, [](double time) { return time > 5 && time < 12 ? 7.0 : 0.0; }};
  Solver whole(setup, {}, {LoopShape::cells, {}, {}, {}});
  whole.advance(340);
  REQUIRE(whole.time_step() > whole.shortest_time_step());

  const Execution execution{Schedule::automatic, Precision::automatic, has_ranks()};
  Solver first(setup, execution), second(setup, execution);
  first.advance(random.integer(1, 80));
  const Rows mine = stepper_of(first).rows();
  for (std::size_t part = 0; part < stepper_of(first).parts().size(); ++part) {
    std::vector<double> values(stepper_of(first).parts()[part].components * setup.grid.nz * mine.count());
    stepper_of(first).read(part, mine, values.data());
    stepper_of(second).write(part, mine, values.data());
  }
  stepper_of(second).resume(first.step(), stepper_of(first).boundary_state());
  second.advance(340 - second.step());
  CHECK(second.time() == whole.time());
  CHECK((state_of(second) == state_of(whole)));
}

TEST_CASE("files keep the time and the units of a following step") {
  Setup setup = drop(TwoFluid{0.001, 0.005, 0.001}, 48, 20, {Sphere{20, 10}, {0.1, 0}});
  setup.viscosity = 0.01;
  CHECK(follow_the_flow(setup) == Approx(7));
  Solver solver(setup);
  solver.advance(20);
  CHECK(solver.time() == Approx(20.0 / 14));
  const TemporaryFile file("");
  GENERATE(false, true) ? write_snapshot(file.path, solver) : write_checkpoint(file.path, solver);
  const Fields fields = read_fields(file.path);
  CHECK(fields.time == solver.time());
  CHECK(find_drops(fields).at(0).velocity.z == Approx(0.7).epsilon(0.01));
}

TEST_CASE("only two fluids can follow the flow") {
  Setup setup = drop(ShanChen{-5}, 32, 16, Sphere{16, 8});
  CHECK_THROWS_WITH(follow_the_flow(setup), ContainsSubstring("only the fluid two-fluid"));
  setup.pace = {1};
  CHECK_THROWS_WITH(Solver(setup), ContainsSubstring("leave the refinement out"));
}
