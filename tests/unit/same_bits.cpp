/// No schedule, sweep, thread count, rank count or pause changes a bit.
#include "analysis/integrals.hpp"
#include "axilb/accelerator.hpp"
#include "axilb/fields.hpp"
#include "axilb/measures.hpp"
#include "catch.hpp"
#include "parallel/views.hpp"
#include "schedule/trial.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;

namespace {

/// The state, and what the analysis makes of its fields.
std::vector<double> outcome(Solver& solver) {
  std::vector<double> values = state_of(solver);
  const Fields& fields = solver.fields();
  const DeviceFields device = on_device(fields);
  values.insert(values.end(), {mass(fields), largest_speed(fields), quadrupole(device, 10, 0)});
  values.push_back(velocity_error(fields, [](Vector /*position*/) { return Vector{0.01, 0.001}; }));
  for (const double radius : thread_radii(device, {1, 0})) values.push_back(radius);
  for (const Drop& drop : find_drops(fields))
    values.insert(values.end(), {drop.volume, drop.centre.z, drop.velocity.z});
  for (const Segment& line : find_interface(fields)) values.insert(values.end(), {line.from.z, line.to.r});
  for (const auto& entry : fields.numbers) values.push_back(entry.second);
  return values;
}

/// The same with the measurements that look into a neighbouring rank's rows.
std::vector<double> outcome_with_energies(Solver& solver) {
  std::vector<double> values = outcome(solver);
  const Energies energies = measure_energies(solver.fields());
  values.insert(values.end(), {energies.kinetic, energies.surface, energies.dissipation_rate});
  for (const Curve& curve : find_outlines(solver.fields()))
    values.insert(values.end(), {curve[0].z, 1.0 * curve.size()});
  return values;
}

/// One thread sweeping whole rows, a step at a time: a run that does not depend on how many threads there are.
std::vector<double> serial_outcome(const Setup& setup, Precision precision, int steps) {
  const bool has_rim = !std::holds_alternative<Periodic>(setup.sides.r_min);
  Solver solver(setup, {Schedule::automatic, precision}, {has_rim ? LoopShape::pipelined : LoopShape::rows, 1, 1, 0});
  solver.advance(steps);
  return outcome(solver);
}

/// The seeds from here on draw inks, real fluids, regions of gas, thin threads, carried fields, and perturbations.
constexpr unsigned inks = 5000;
constexpr unsigned real = 9000;
constexpr unsigned gas = 10000;
constexpr unsigned thin = 12000;
constexpr unsigned carried = 14000;
constexpr unsigned perturbed = 16000;

Setup setup_for(unsigned seed, RandomSetups& random) {
  if (seed >= perturbed) return random.perturbed();
  if (seed >= carried) return random.carrying();
  if (seed >= thin) return random.thin_thread();
  return seed < inks   ? random.any()
         : seed < real ? random.inks()
         : seed < gas  ? random.real_fluid()
                       : random.with_gas();
}

void check_all_schedules(unsigned seed, bool distributed) {
  RandomSetups random(seed);
  const Setup setup = setup_for(seed, random);
  const Precision precision = random.integer(0, 2) == 0 ? Precision::float32 : Precision::float64;
  const int steps = random.integer(20, 45) + (seed >= gas && seed < thin ? 90 : seed >= carried ? 30 : 0);
  const std::vector<double> expected = serial_outcome(setup, precision, steps);

  std::vector<Tuning> tunings{{}, {LoopShape::cells, {}, {}, {}}, {LoopShape::rows, random.integer(1, 5), {}, {}}};
  tunings.push_back({LoopShape::fused, {}, {}, {}});
  tunings.push_back(
      {LoopShape::fused, random.integer(1, 5), {}, random.integer(1, 40), random.integer(1, 20), seed % 2 == 0});
  for (int k = 0; k < (device_is_cpu ? 4 : 0); ++k) {
    tunings.push_back({LoopShape::pipelined, random.integer(1, 16), random.integer(1, 4), k * random.integer(5, 24)});
  }
  for (const Tuning& tuning : tunings) {
    Solver solver(setup, {Schedule::automatic, precision, distributed}, tuning);
    REQUIRE((stepper_of(solver).ranks().size() > 1) == distributed);
    const Plan plan = stepper_of(solver).plan();
    CAPTURE(seed, plan.shape, plan.depth, plan.bands, plan.tile_width, plan.tile_height);
    solver.advance(random.integer(0, steps));
    solver.fields();
    solver.advance(steps - solver.step());
    CHECK((outcome(solver) == expected));
  }
}

}  // namespace

TEST_CASE("every schedule gives the same bits", "[bits]") {
  check_all_schedules(GENERATE(range(0U, 60U), range(inks, inks + 30), range(real, real + 8), range(gas, gas + 20),
                               range(thin, thin + 24)),
                      false);
}

TEST_CASE("every schedule gives the same bits with carried fields", "[bits]") {
  check_all_schedules(GENERATE(range(carried, carried + 14)), false);
}

TEST_CASE("every schedule and any number of ranks give the same bits with a perturbation", "[bits][mpi]") {
  const auto suits_three_ranks = [](unsigned seed) { return RandomSetups(seed).perturbed().grid.nr >= 24; };
  check_all_schedules(GENERATE_COPY(take(8, filter(suits_three_ranks, range(perturbed, perturbed + 100)))),
                      has_ranks());
}

TEST_CASE("every schedule gives the same bits where gas enters a settled liquid through an open side", "[bits]") {
  check_all_schedules(GENERATE(2039U, inks + 2121, inks + 2203), false);
}

TEST_CASE("any number of ranks gives the same bits", "[mpi]") {
  check_all_schedules(GENERATE(range(100U, 140U), range(inks + 100, inks + 125), range(real + 100, real + 104),
                               range(gas + 100, gas + 124), range(thin + 100, thin + 130)),
                      has_ranks());
}

TEST_CASE("any number of ranks gives the same bits with carried fields", "[mpi]") {
  const auto suits_three_ranks = [](unsigned seed) { return RandomSetups(seed).carrying().grid.nr >= 24; };
  check_all_schedules(GENERATE_COPY(take(8, filter(suits_three_ranks, range(carried + 100, carried + 200)))),
                      has_ranks());
}

TEST_CASE("the rank that has the interface gets fewer rows, and the same bits", "[mpi]") {
  Setup setup;
  setup.grid = {80, 120};
  setup.fluid = TwoFluid{0.001, 0.01, 0.03};
  setup.viscosity = 0.02;
  setup.liquid = {{Capsule{30, 50, 14}, {0.02, 0}}};
  Solver whole(setup, in_double);
  Solver shared(setup, {Schedule::automatic, Precision::float64, has_ranks()});
  const Communicator& ranks = stepper_of(shared).ranks();
  if (device_is_cpu && ranks.size() > 1 && ranks.is_root())
    CHECK(stepper_of(shared).rows().count() < 0.8 * setup.grid.nr / ranks.size());
  whole.advance(20);
  shared.advance(20);
  CHECK((outcome(shared) == outcome(whole)));
}

TEST_CASE("every schedule gives the same bits on many more setups", "[.slow]") {
  check_all_schedules(GENERATE(range(1000U, 1400U), range(inks + 1000, inks + 1200), range(gas + 1000, gas + 1100),
                               range(thin + 1000, thin + 1100), range(carried + 1000, carried + 1200)),
                      false);
}

TEST_CASE("a trial takes each shape in turn, and then the faster") {
  const bool fused_wins = GENERATE(false, true);
  Trial trial;
  for (double loading = 100; !trial.is_over(); loading = std::max(0.0, loading - 50))
    trial.record(loading + ((trial.shape() == LoopShape::fused) == fused_wins ? 1 : 2));
  CHECK(trial.shape() == (fused_wins ? LoopShape::fused : LoopShape::cells));
}

TEST_CASE("a GPU tries the fused schedule unless it is told which to take, or the model has none") {
  Workload work{1024, 256, 80, 2, 32};
  work.on_gpu = true;
  CHECK(make_plan(work, Schedule::automatic, {}).on_trial);
  CHECK(make_plan(work, Schedule::staged, {}).shape == LoopShape::cells);
  const Plan fused = make_plan(work, Schedule::fused, {});
  CHECK((fused.shape == LoopShape::fused && !fused.on_trial));
  work.scratch_bytes = 0;
  const Plan plain = make_plan(work, Schedule::automatic, {});
  CHECK((plain.shape == LoopShape::cells && !plain.on_trial));
}

TEST_CASE("skipping the interface's work in pure cells changes no bit", "[bits]") {
  RandomSetups random(GENERATE(range(300U, 316U)));
  const bool is_bubble = random.integer(0, 2) == 0;
  Setup setup;
  setup.grid = {random.integer(90, 150), 44};
  setup.fluid =
      TwoFluid{is_bubble ? 20.0 : 0.001, is_bubble ? 10.0 : 0.01, 0.03, is_bubble ? Phase::liquid : Phase::gas};
  setup.viscosity = random.number(0.003, 0.1);
  setup.gravity = random.integer(0, 1) * random.number(-4e-5, 4e-5);
  const Inlet inlet{22, [](double step) { return 0.04 * std::sin(step / 40); }};
  const Sides sides[] = {{Periodic{}, Periodic{}, FreeSlip{}, FreeSlip{}},
                         {NoSlip{70}, FreeSlip{}, FreeSlip{}, NoSlip{}},
                         {Open{}, Open{}, FreeSlip{}, Open{}},
                         {inlet, Outlet{}, FreeSlip{}, Open{}}};
  setup.sides = sides[random.integer(0, 3)];
  setup.liquid = {{Capsule{random.number(0, 60), 45, 24}, {random.number(-0.06, 0.06), 0}}};
  if (random.integer(0, 1) == 0) setup.solids = {{{{{10, 12}, {30, 16}, {25, 50}, {10, 50}}}, 110}};

  auto& fluid = std::get<TwoFluid>(setup.fluid);
  if (GENERATE(false, true)) {
    if (random.integer(0, 1) == 0) fluid.thinning = CarreauYasuda{0.002, 500, 0.5};
    if (fluid.thinning.index() == 0 || random.integer(0, 2) == 0) fluid.polymer = {0.05, 200, 50};
  }

  const Precision precision = random.integer(0, 1) == 0 ? Precision::float32 : Precision::float64;
  Solver every_cell(setup, {Schedule::automatic, precision}, {LoopShape::cells, {}, {}, {}});
  Solver skipping(setup, {Schedule::automatic, precision},
                  {LoopShape::pipelined, 2, 2, random.integer(0, 1) * random.integer(20, 70)});
  every_cell.advance(150);
  skipping.advance(150);
  CHECK((outcome(skipping) == outcome(every_cell)));
}

TEST_CASE("inks and tables give the same bits in vectors as cell by cell") {
  const unsigned seed = GENERATE(range(inks + 300, inks + 306), range(real + 300, real + 302));
  RandomSetups random(seed);
  const Setup setup = setup_for(seed, random);
  const Precision precision = seed % 2 == 0 ? Precision::float32 : Precision::float64;
  Solver every_cell(setup, {Schedule::automatic, precision}, {LoopShape::cells, {}, {}, {}});
  every_cell.advance(10);
  CHECK((outcome(every_cell) == serial_outcome(setup, precision, 10)));
}

TEST_CASE("bands are cut by their cost, but stay thick enough for their wedges") {
  std::vector<int> costs(40, 0);
  std::fill_n(costs.begin(), 10, 8);
  CHECK(cut_bands({0, 40}, 2, 8, {}) == std::vector{0, 20});
  CHECK(cut_bands({0, 40}, 2, 8, costs) == std::vector{0, 7});
  CHECK(cut_bands({0, 40}, 4, 10, costs) == std::vector{0, 5, 15, 25});
}

TEST_CASE("deep sweeps on many bands and tiles give the same bits", "[bits]") {
  Setup setup = drop(CarnahanStarling{}, 601, 203, Spheroid{590, 40, 150});
  setup.solids = {{{{{250, -1}, {560, 90}, {300, 180}}}, 70}};
  Solver pipelined(setup, {}, {LoopShape::pipelined, 16, 2, 128});
  REQUIRE((stepper_of(pipelined).plan().depth == 16 || stepper_of(pipelined).plan().shape == LoopShape::cells));
  pipelined.advance(37);
  CHECK((outcome(pipelined) == serial_outcome(setup, Precision::float64, 37)));
}

TEST_CASE("a state goes on with the same bits in another solver", "[bits][mpi]") {
  const unsigned seed = GENERATE(range(200U, 220U), range(inks + 200, inks + 220));
  CAPTURE(seed);
  RandomSetups random(seed);
  const Setup setup = setup_for(seed, random);
  Solver whole(setup, in_double);
  whole.advance(random.integer(9, 20));

  Solver shared(setup, {Schedule::automatic, Precision::float64, has_ranks()});
  const Rows mine = stepper_of(shared).rows();
  for (std::size_t part = 0; part < stepper_of(whole).parts().size(); ++part) {
    std::vector<double> values(stepper_of(whole).parts()[part].components * setup.grid.nz * mine.count());
    stepper_of(whole).read(part, mine, values.data());
    stepper_of(shared).write(part, mine, values.data());
  }
  stepper_of(shared).resume(whole.step(), stepper_of(whole).boundary_state());
  whole.advance(21);
  shared.advance(21);
  CHECK((outcome_with_energies(shared) == outcome_with_energies(whole)));
}

TEST_CASE("acceleration gives the same bits on any ranks and in any portions", "[bits][mpi]") {
  Solver whole(pipe(24, 0.01), {});
  Accelerator(whole).advance(200);
  Solver shared(pipe(24, 0.01), {Schedule::staged, Precision::float64, has_ranks()});
  Accelerator accelerator(shared);
  for (const int steps : {7, 25, 100, 68}) accelerator.advance(steps);
  CHECK((state_of(shared) == state_of(whole)));
}
