/// No schedule, sweep, thread count, rank count or pause changes a bit.
#include "analysis/measures.hpp"
#include "catch.hpp"
#include "setups.hpp"
#include "solver/accelerator.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;

namespace {

/// The state, and what the analysis makes of its fields.
std::vector<double> outcome(Simulation& simulation) {
  std::vector<double> values = state_of(simulation);
  const Fields& fields = simulation.fields();
  const Vitals found = vitals(fields);
  values.insert(values.end(), {found.mass, found.largest_speed, quadrupole(fields, 10, 0)});
  values.push_back(velocity_error(fields, [](Vector /*position*/) { return Vector{0.01, 0.001}; }));
  for (const double radius : thread_radii(fields, {1, 0})) values.push_back(radius);
  for (const Drop& drop : find_drops(fields))
    values.insert(values.end(), {drop.volume, drop.centre.z, drop.velocity.z});
  for (const Segment& line : find_interface(fields)) values.insert(values.end(), {line.from.z, line.to.r});
  return values;
}

/// One thread sweeping whole rows, a step at a time: a run that does not depend on how many threads there are.
std::vector<double> serial_outcome(const Setup& setup, Precision precision, int steps) {
  const bool has_rim = !std::holds_alternative<Periodic>(setup.sides.r_min);
  Simulation simulation(setup, {Schedule::automatic, precision},
                        {has_rim ? LoopShape::pipelined : LoopShape::rows, 1, 1, 0});
  simulation.advance(steps);
  return outcome(simulation);
}

void check_all_schedules(unsigned seed, bool distributed) {
  RandomSetups random(seed);
  const Setup setup = random.any();
  const Precision precision = random.integer(0, 2) == 0 ? Precision::float32 : Precision::float64;
  const int steps = random.integer(20, 45);
  const std::vector<double> expected = serial_outcome(setup, precision, steps);

  std::vector<Tuning> tunings{{}, {LoopShape::cells, {}, {}, {}}, {LoopShape::rows, random.integer(1, 5), {}, {}}};
  for (int k = 0; k < 4; ++k) {
    tunings.push_back({LoopShape::pipelined, random.integer(1, 16), random.integer(1, 4), k * random.integer(5, 24)});
  }
  for (const Tuning& tuning : tunings) {
    Simulation simulation(setup, {Schedule::automatic, precision, distributed}, tuning);
    const Plan plan = simulation.plan();
    CAPTURE(seed, plan.shape, plan.depth, plan.bands, plan.tile_width);
    simulation.advance(random.integer(0, steps));
    simulation.fields();
    simulation.advance(steps - simulation.step());
    CHECK((outcome(simulation) == expected));
  }
}

}  // namespace

TEST_CASE("every schedule gives the same bits", "[bits]") { check_all_schedules(GENERATE(range(0U, 40U)), false); }

TEST_CASE("any number of ranks gives the same bits", "[mpi]") {
  check_all_schedules(GENERATE(range(100U, 125U)), has_ranks());
}

TEST_CASE("every schedule gives the same bits on many more setups", "[.slow]") {
  check_all_schedules(GENERATE(range(1000U, 1400U)), false);
}

TEST_CASE("deep sweeps on many bands and tiles give the same bits", "[bits]") {
  Setup setup = drop(Immiscible{}, 601, 203, Spheroid{590, 40, 150});
  setup.solids = {{{{{250, -1}, {560, 90}, {300, 180}}}, 70}};
  Simulation pipelined(setup, {}, {LoopShape::pipelined, 16, 2, 128});
  REQUIRE((pipelined.plan().depth == 16 || pipelined.plan().shape == LoopShape::cells));
  pipelined.advance(37);
  CHECK((outcome(pipelined) == serial_outcome(setup, Precision::float64, 37)));
}

TEST_CASE("a state goes on with the same bits in another simulation", "[bits][mpi]") {
  const unsigned seed = GENERATE(range(200U, 212U));
  CAPTURE(seed);
  RandomSetups random(seed);
  const Setup setup = random.any();
  Simulation whole(setup, {});
  whole.advance(random.integer(9, 20));

  Simulation shared(setup, {Schedule::automatic, Precision::float64, has_ranks()});
  shared.write_populations(shared.rows(), &state_of(whole)[std::size_t{9} * setup.grid.nz * shared.rows().begin]);
  shared.resume(whole.step(), whole.boundary_state());
  whole.advance(21);
  shared.advance(21);
  CHECK((outcome(shared) == outcome(whole)));
}

TEST_CASE("acceleration gives the same bits on any ranks and in any portions", "[bits][mpi]") {
  Simulation whole(pipe(24, 0.01), {});
  Accelerator(whole).advance(200);
  Simulation shared(pipe(24, 0.01), {Schedule::staged, Precision::float64, has_ranks()});
  Accelerator accelerator(shared);
  for (const int steps : {7, 25, 100, 68}) accelerator.advance(steps);
  CHECK((state_of(shared) == state_of(whole)));
}
