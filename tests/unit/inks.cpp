/// Thinning, polymers and the print head.
#include "features/print_head/print_head.hpp"
#include "lattice/octave_table.hpp"
#include "reference_values.hpp"
#include "temporary_file.hpp"

using namespace axilb;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

namespace {

Setup with_polymer(Setup setup) {
  std::get<TwoFluid>(setup.fluid).polymer = {0.2, 100, 20};
  return setup;
}

/// Gravity drives it, and puts the stress `at_wall` on the wall.
Setup full_pipe(const Thinning& thinning, double viscosity, double at_wall) {
  Setup setup = drop(TwoFluid{0.001, 0.005, 0.05, Phase::gas, thinning}, 4, 16, box(-1, -1, 9, 99));
  setup.sides.r_max = NoSlip{};
  setup.viscosity = viscosity;
  setup.gravity = 2 * at_wall / 16 / 0.999;
  return setup;
}

}  // namespace

TEST_CASE("a spheroid with a polymer has the reference values") {
  compare(
      with_polymer(with_light_gas({24, 24}, 0.05)), in_spheroid, {5, 6},
      {{10, 579.185, 5.34811, -0.00570639, 2.91467e-05, unmeasured, {-0.00358871, 0.0031631, -0.0141383, 0.00718545}},
       {100, 579.185, 4.77658, -0.00906266, 0.0178346, unmeasured, {-0.0399521, -0.109678, 0.0193451, 0.083772}},
       {400,
        579.185,
        4.73193,
        -0.000563695,
        0.00812269,
        unmeasured,
        {0.00807148, 0.0147132, -0.00892774, -0.0138636}}});
}

TEST_CASE("a nozzle with a polymer has the reference values") {
  compare(with_polymer(nozzle(Inlet{8, [](double) { return 0.04; }})), behind_meniscus, {6, 10},
          {{10, 334.611, 5.03289, 0.0244111, 0.0276749, unmeasured, {0.00171999, 0.00747197, 0.00768545, -0.00343591}},
           {100, 449.781, 6.8803, 0.0376365, 0.017749, unmeasured, {0.0590258, 0.383039, -0.552072, 0.0421562}},
           {800, 1345.75, 15.1913, 0.0215224, 0.0155035, unmeasured, {0.370178, 1.07594, -0.472957, -0.181409}}});
}

TEST_CASE("the exponential is as accurate as it says") {
  for (int k = -800; k <= 800; ++k) {
    const float x = 0.0437F * static_cast<float>(k);
    REQUIRE(exponential(double{x}) == Approx(std::exp(double{x})).epsilon(1e-14));
    REQUIRE(exponential(x) == Approx(std::exp(double{x})).epsilon(3e-7));
  }
}

TEST_CASE("a table by octaves follows its function, and is constant beyond its ends") {
  constexpr Octaves octaves{-20, 2, 4};
  const std::vector<double> coefficients = octaves.tabulate([](double x) { return std::sqrt(x); });
  const OctaveTable table(octaves, coefficients.data());
  for (int k = -1300; k < 130; ++k) REQUIRE(table(std::pow(1.01, k)) == Approx(std::pow(1.01, k / 2.0)).epsilon(1e-8));
  CHECK(table(-1.0) == 1.0 / 1024);
  CHECK(table(unmeasured) == 1.0 / 1024);
  CHECK(table(1e9) == 2);
}

TEST_CASE("a power law has its exact profile in a pipe, and dissipates the work of gravity") {
  const double index = GENERATE(0.5, 1.5);
  const double rate = 0.02 / 16 * (1 + 1 / index);  // at the wall, for a speed of 0.02
  const Setup setup = full_pipe(PowerLaw{0.05 * std::pow(rate, 1 - index), index}, 1.2, 0.05 * rate);
  Solver solver(setup);
  solver.advance(30000);
  const auto exact = [&](Vector x) { return Vector{0.02 * (1 - std::pow(x.r / 16, 1 + 1 / index)), 0}; };
  CHECK(velocity_error(solver.fields(), exact) < 0.005);
  const double momentum = 4 * pi * 16 * 16 * 0.02 * (index + 1) / (3 * index + 1);
  CHECK(measure_energies(solver.fields()).dissipation_rate == Approx(setup.gravity * momentum).epsilon(0.03));
}

TEST_CASE("a longer time step keeps the flow of an ink") {
  const Thinning law = GENERATE(Thinning(CarreauYasuda{0.01, 3000, 0.4}), Thinning(PowerLaw{0.002, 0.6}));
  Setup brief = full_pipe(law, 0.1, 4e-5);
  std::get<TwoFluid>(brief.fluid).polymer = {0.02, 2000, 50};
  std::get<TwoFluid>(brief.fluid).surface_tension = 0.05 / 4;
  Setup longer = brief;
  REQUIRE(choose_time_step(longer) == Approx(2));
  Solver one(brief), other(longer);
  one.advance(3000);
  other.advance(1500);
  CHECK(largest_speed(other.fields()) == Approx(2 * largest_speed(one.fields())).epsilon(0.005));
}

TEST_CASE("a head's ringing gives the reference chamber") {
  const Bore bore(Wall({{box(0, 15e-6, 60e-6, 1)}}, 30e-6), 60e-6);
  const FilledBore nozzle{bore, 1000, 0.004, 0.032};
  const Chamber chamber = chamber_for({50e3, 0.2, 2}, nozzle);
  CHECK(chamber.compliance * 1e19 == Approx(1.658).margin(0.0005));  // from Bessel functions, summed as series
  CHECK(chamber.inertance == Approx(1.698e8).margin(0.0005e8));
  CHECK(chamber.resistance == Approx(1.848e13).margin(0.0005e13));
  CHECK_THROWS_WITH(chamber_for({50e3, 0.5, 2}, nozzle), ContainsSubstring("from 0.1") && ContainsSubstring("to 0.29"));
}

TEST_CASE("files keep an ink, two angles and a chamber, and a checkpoint notices others") {
  Setup setup = with_polymer(nozzle(
      PressureInlet{8, [](double) { return 1e-4; }, 70, 20, {1e4, 0.1, 0, [](double step) { return 0.1 * step; }}}));
  setup.liquid = {box(-1, -1, 10, 10)};
  setup.solids.resize(1);
  setup.solids[0].hysteresis = 30;
  std::get<TwoFluid>(setup.fluid).thinning = CarreauYasuda{0.01, 300, 0.4, 0.8};
  std::get<TwoFluid>(setup.fluid).slip_length = 1e-3;
  const TemporaryFile file("");
  Solver whole(setup), resumed(setup);
  whole.advance(37);
  write_snapshot(file.path, whole);
  const Setup read = read_fields(file.path).setup;
  CHECK((read.fluid == setup.fluid));
  CHECK(std::get<PressureInlet>(read.sides.z_min).hysteresis == 20);
  CHECK(std::get<PressureInlet>(read.sides.z_min).chamber.inertance == 0.1);

  write_checkpoint(file.path, whole);
  read_checkpoint(file.path, resumed);
  whole.advance(50);
  resumed.advance(50);
  CHECK((state_of(resumed) == state_of(whole)));

  const auto refusal = [&](const auto& change) {
    Setup other = setup;
    change(other, std::get<TwoFluid>(other.fluid));
    Solver solver(other);
    read_checkpoint(file.path, solver);
  };
  CHECK_THROWS_WITH(refusal([](auto&, auto& fluid) { fluid.polymer = {}; }), ContainsSubstring("relaxation_time"));
  CHECK_THROWS_WITH(refusal([](auto&, auto& fluid) { fluid.thinning = {}; }), ContainsSubstring("thinning"));
  CHECK_THROWS_WITH(refusal([](auto& all, auto&) { all.solids[0].hysteresis = 9; }), ContainsSubstring("solids"));
}

TEST_CASE("an ink or a wall that the model cannot have is refused") {
  Setup setup = with_polymer(drop(TwoFluid{2, 1}, 32, 16, Sphere{16, 8}));
  CHECK_THROWS_WITH(Solver(setup), ContainsSubstring("denser than the gas"));
  setup.fluid = TwoFluid{0.001, 0.005, 0.05, Phase::gas, {}, {0.1, 0}};
  CHECK_THROWS_WITH(Solver(setup), ContainsSubstring("relaxation time is 0"));
  setup.fluid = TwoFluid{0.001, 0.005, 0.05, Phase::gas, CarreauYasuda{1}};
  CHECK_THROWS_WITH(Solver(setup), ContainsSubstring("final viscosity"));
  setup.fluid = CarnahanStarling{};
  setup.sides.r_max = NoSlip{60, 70};
  CHECK_THROWS_WITH(Solver(setup), ContainsSubstring("from 0 to 60"));
  setup.sides.r_max = NoSlip{60, 20};
  CHECK_THROWS_WITH(Solver(setup), ContainsSubstring("needs the fluid two-fluid"));
}

TEST_CASE("a run of a setup with too little solvent warns at its start") {
  Experiment experiment;
  experiment.setup = with_polymer(drop(TwoFluid{}, 32, 16, Sphere{16, 8}));
  experiment.setup.viscosity = 0.05;
  CHECK(run(experiment).records.warnings.count("solvent") == 0);
  experiment.setup.viscosity = 0.01;
  CHECK_THAT(run(experiment).records.warnings.at("solvent"), ContainsSubstring("the solvent has 0.048"));
}
