/// Starts from arrays, from fields and from files.
#include "analysis/host_fields.hpp"
#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "scratch.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

namespace {

/// The setup on cells that are so many times smaller, at the same Ohnesorge number and without its bodies.
Setup refined(Setup setup, double finer) {
  setup.grid = {static_cast<int>(setup.grid.nz * finer), static_cast<int>(setup.grid.nr * finer)};
  setup.viscosity *= std::sqrt(finer);
  setup.liquid.clear();
  return setup;
}

std::vector<double> values_of(const Fields& fields, const double* detail::FieldArrays::*array) {
  const detail::HostFields host = detail::on_host(fields);
  return {host.*array, host.*array + host.index(host.rows.end, 0)};
}

std::vector<double> fraction_of(const Fields& fields) {
  return values_of(fields, &detail::FieldArrays::liquid_fraction);
}

std::string refusal_of(Setup setup, const Start& start) {
  setup.start = start;
  try {
    const Solver solver(setup);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no refusal";
}

}  // namespace

TEST_CASE("arrays give the start that a setup's bodies give") {
  Setup setup = drop(GENERATE(Fluid(TwoFluid{}), Fluid(ShanChen{-5})), 48, 24, Spheroid{20, 14, 11});
  setup.initial_velocity = [](Vector) { return Vector{0.01, 0}; };
  setup.solids = {{box(40, 10, 46, 30)}};
  Solver shaped(setup, in_double);
  const Fields first = shaped.fields();
  Start::Arrays arrays = {{"liquid_fraction", fraction_of(first)}, {"velocity_z", std::vector(48 * 24, 0.01)}};
  if (std::holds_alternative<TwoFluid>(setup.fluid))
    arrays["pressure"] = values_of(first, &detail::FieldArrays::pressure);
  setup.liquid.clear();
  setup.initial_velocity = nullptr;
  setup.start = arrays;
  Solver given(setup, in_double);
  shaped.advance(100);
  given.advance(100);
  CHECK_THAT(fraction_of(given.fields()), Catch::Matchers::Approx(fraction_of(shaped.fields())).margin(1e-9));
}

TEST_CASE("a sharp mask relaxes to a drop of its volume") {
  Setup setup = refined(drop(TwoFluid{}, 64, 32, Sphere{}), 1);
  std::vector<double> mask;
  for (int row = 0; row < 32; ++row) {
    for (int z = 0; z < 64; ++z) mask.push_back(std::hypot(z - 31.5, row + 0.5) < 16 ? 1 : 0);
  }
  setup.start = {{"liquid_fraction", mask}};
  Solver solver(setup);
  CHECK(mass_drift(solver, 2000) < 1e-5);
  CHECK(measure_drop(solver.fields(), 32).pressure_jump == Approx(2 * 0.05 / 16).epsilon(0.03));
}

TEST_CASE("a drop or a bubble from a snapshot keeps its volume on another grid, and rings on") {
  const Scratch folder;
  const double finer = GENERATE(2.0, 1.0, 1.5, 0.75);
  const bool is_bubble = GENERATE(false, true);
  CAPTURE(finer, is_bubble);
  Setup coarse = drop(is_bubble ? TwoFluid{10, 10, 0.05, Phase::liquid} : TwoFluid{}, 80, 40, Spheroid{40, 19, 16});
  coarse.viscosity = 0.03;
  Solver first(coarse);
  first.advance(160);  // It is now on its way through the sphere, so only its velocity carries it on.
  write_snapshot(folder / "drop.vtkhdf", first);
  Setup fine = refined(coarse, finer);
  fine.start = Start(read_fields(folder / "drop.vtkhdf"), finer);
  Solver second(fine);

  const auto volume = [](Solver& solver) { return find_drops(solver.fields()).at(0).volume; };
  CHECK(volume(second) == Approx(volume(first) * std::pow(finer, 3)).epsilon(1e-4));
  const double amplitude = 2 * (19 * 19 - 16 * 16) / 5.0;
  for (int look = 0; look < 8; ++look) {
    first.advance(100);
    second.advance(std::lround(100 * std::pow(finer, 1.5)));
    CHECK(measure_drop(second.fields(), 40 * finer).quadrupole / (finer * finer) ==
          Approx(measure_drop(first.fields(), 40).quadrupole).margin(0.05 * amplitude));
  }
  if (is_bubble) return;  // It is soft, and its volume swings.
  CHECK(volume(second) == Approx(volume(first) * std::pow(finer, 3)).epsilon(1e-3));
}

TEST_CASE("each body keeps its own volume, speed and pressure, and its interface keeps its width") {
  Setup coarse = drop(TwoFluid{}, 96, 32, {Sphere{4, 16}, {0.01, 0}});  // It lies across the periodic edge.
  coarse.liquid.emplace_back(Sphere{52, 6});
  Solver first(coarse);
  first.advance(50);
  Setup fine = refined(coarse, 3);
  fine.start = Start(first.fields());
  Solver second(fine);
  const std::vector<Drop> before = find_drops(first.fields());
  const std::vector<Drop> after = find_drops(second.fields());
  REQUIRE(after.size() == 2);
  for (const int k : {0, 1}) CHECK(after[k].volume == Approx(27 * before[k].volume).epsilon(1e-4));
  CHECK(after[0].velocity.z == Approx(before[0].velocity.z / std::sqrt(3)).epsilon(0.01));
  CHECK(row_of(second.fields(), 1)[157].pressure == Approx(row_of(first.fields(), 0)[52].pressure / 3).epsilon(0.01));
  double width = 0.0;
  for (const Node& node : column_of(second.fields(), 13))
    width += 4 * node.liquid_fraction * (1 - node.liquid_fraction);
  CHECK(width == Approx(second.phases().interface_width).epsilon(0.03));
}

TEST_CASE("a liquid with its vapour keeps its volume on a finer grid, and can start two fluids") {
  const Setup coarse = drop(GENERATE(Fluid(ShanChen{-6}), Fluid(CarnahanStarling{0.7})), 64, 32, Sphere{32, 16});
  Solver first(coarse);
  first.advance(2000);
  Setup fine = refined(coarse, 2);
  if (GENERATE(false, true)) fine.fluid = TwoFluid{};
  fine.start = Start(first.fields());
  Solver second(fine);
  second.advance(1000);
  CHECK(measure_drop(second.fields(), 64).radius == Approx(2 * measure_drop(first.fields(), 32).radius).epsilon(0.01));
}

TEST_CASE("a single phase keeps its Reynolds number on a finer grid") {
  Solver first(pipe(8, 0.01));
  first.advance(1000);
  Setup fine = pipe(16, 0.005);
  fine.start = Start(first.fields(), 2);
  fine.grid.nz = 8;
  Solver second(fine);
  CHECK(largest_speed(second.fields()) == Approx(0.005).epsilon(0.02));
}

TEST_CASE("a contact line that is pinned stays so across a start") {
  Setup setup = drop(TwoFluid{}, 32, 40, Sphere{-8, 24});
  setup.sides = {NoSlip{120, 90}, FreeSlip{}, FreeSlip{}, FreeSlip{}};
  Solver first(setup);
  first.advance(500);
  setup.liquid.clear();
  setup.start = Start(first.fields());
  Solver second(setup);
  second.advance(1000);
  CHECK(measure_spread(second.fields()) == Approx(measure_spread(first.fields())).margin(0.1));
}

TEST_CASE("a checkpoint holds the fields of its solver") {
  const Scratch folder;
  Setup setup =
      drop(GENERATE(Fluid(TwoFluid{}), Fluid(ShanChen{-5}), Fluid(PengRobinson{0.8})), 48, 24, Spheroid{20, 12, 9});
  setup.gravity = 1e-5;
  setup.solids = {{box(40, 16, 46, 30)}};
  Solver solver(setup);
  solver.advance(33);
  write_checkpoint(folder / "state.h5", solver);
  const Fields stored = read_fields(folder / "state.h5");
  CHECK(stored.step == 33);
  using detail::FieldArrays;
  for (const auto array : {&FieldArrays::density, &FieldArrays::pressure, &FieldArrays::liquid_fraction})
    CHECK_THAT(values_of(stored, array), Catch::Matchers::Approx(values_of(solver.fields(), array)).margin(1e-12));
  const double error = std::holds_alternative<TwoFluid>(setup.fluid) ? 1e-6 : 0.03;  // Populations give it only nearly.
  CHECK(measure_energies(stored).kinetic == Approx(measure_energies(solver.fields()).kinetic).epsilon(error));
  CHECK(find_drops(stored).at(0).velocity.z == Approx(find_drops(solver.fields()).at(0).velocity.z).epsilon(error));
}

TEST_CASE("a start gives the same bits on any ranks", "[mpi]") {
  const Setup coarse = drop(TwoFluid{}, 40, 64, Spheroid{20, 12, 40});
  std::vector<std::vector<double>> states;
  for (const bool distributed : {false, has_ranks()}) {
    const Execution execution{Schedule::automatic, Precision::automatic, distributed};
    Solver first(coarse, execution);
    first.advance(20);
    Setup fine = refined(coarse, 2);
    fine.start = Start(first.fields());
    Solver second(fine, execution);
    second.advance(20);
    states.push_back(state_of(second));
  }
  CHECK((states[0] == states[1]));
}

TEST_CASE("a start that does not suit its setup is refused, with the cause") {
  const Setup setup = drop(TwoFluid{}, 40, 20, Sphere{28, 10});
  std::vector<double> halves(800, 0.5);
  CHECK_THAT(refusal_of(setup, {{"fraction", halves}}), ContainsSubstring("takes only liquid_fraction, pressure"));
  CHECK_THAT(refusal_of(setup, {{"velocity_z", std::vector(800, 0.0)}}), ContainsSubstring("where the liquid is"));
  CHECK_THAT(refusal_of(setup, {{"liquid_fraction", std::vector(80, 0.5)}}), ContainsSubstring("20 rows of 40"));
  halves[83] = GENERATE(255.0, std::nan(""));
  CHECK_THAT(refusal_of(setup, {{"liquid_fraction", halves}}), ContainsSubstring("in row 2 and column 3"));

  Solver solver(setup);
  Setup other = setup;
  other.grid = {60, 20};
  CHECK_THAT(refusal_of(other, Start(solver.fields())), ContainsSubstring("not in that proportion"));
  CHECK(refusal_of(other, Start(solver.fields(), 1)) == "no refusal");
  CHECK_THAT(refusal_of(other, Start(solver.fields(), 2)), ContainsSubstring("makes 80 x 40 of these cells"));
  CHECK_THAT(refusal_of(other, Start(solver.fields(), 0)), ContainsSubstring("from 0.125 to 64"));
  other.geometry = Geometry::planar;
  CHECK_THAT(refusal_of(other, Start(solver.fields())), ContainsSubstring("planar"));
  CHECK_THAT(refusal_of(pipe(20, 0.01), Start(solver.fields())), ContainsSubstring("single phase"));
}
