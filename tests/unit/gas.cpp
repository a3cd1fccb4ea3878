/// Closed regions of gas, and the window that follows a body.
#include "catch.hpp"
#include "models/two_fluid/interface.hpp"
#include "reference_values.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

namespace {

Setup bubble_in_water(Grid grid, const Sphere& sphere) {
  Setup setup;
  setup.grid = grid;
  setup.sides = {Open{}, Open{}, FreeSlip{}, Open{}};
  setup.fluid = TwoFluid{1000, 100, 0.05, Phase::liquid};
  setup.viscosity = 0.05;
  setup.liquid = {sphere};
  return setup;
}

Drop first_of(Solver& solver) { return find_drops(solver.fields()).at(0); }

}  // namespace

TEST_CASE("two bubbles that merge have the reference values") {
  Setup setup = bubble_in_water({40, 16}, {12, 7});
  setup.sides = mirrors();
  setup.gravity = -1e-4;
  std::get<TwoFluid>(setup.fluid).gas_pressure = 0.13;
  const auto stepper = make_stepper(setup, {two_fluid::phases_of(setup), {}}, in_double);
  stepper->start(
      [](int row, InitialRow& fields) {
        for (int i = 0; i < 40; ++i) {
          const double large = std::hypot(i + 0.5 - 12, row + 0.5) - 7, small = std::hypot(i + 0.5 - 26, row + 0.5) - 4;
          fields.liquid_fraction[i] = 1 / (1 + std::exp(-std::min(large, small) / 0.6));
          fields.pressure[i] = 0.1 / 7 * (1 - two_fluid::share_of(fields.liquid_fraction[i]));
        }
      },
      0);
  struct Wanted {
    int step;
    double regions, volume, centre, first_load, second_load, radial;
  };
  for (const Wanted& wanted : {Wanted{1, 2, 297.699, 14.4483, 0.0145359, 0.0143315, 0},
                               {10, 2, 293.793, 14.2859, 0.01444, 0.0293627, 6.87964e-06},
                               {101, 1, 296.589, 14.7421, 0.0142747, 0.0154735, 0.000361341},
                               {401, 1, 298.607, 19.2206, 0.0124744, 0.0136732, -0.000129536}}) {
    CAPTURE(wanted.step);
    stepper->advance(wanted.step - stepper->step());
    Fields fields;
    fields.setup = setup;
    stepper->observe(fields);
    double volume = 0.0, moment = 0.0;
    for (int row = 0; row < 16; ++row) {
      for (const Node& node : row_of(fields, row)) {
        volume += node.position.r * (1 - node.liquid_fraction);
        moment += node.position.r * (1 - node.liquid_fraction) * node.position.z;
      }
    }
    const auto five_digits = [](double value) { return Approx(value).epsilon(5e-5).margin(1e-9); };
    CHECK(fields.numbers.at("gas_regions") == wanted.regions);
    CHECK(volume == five_digits(wanted.volume));
    CHECK(moment / volume == five_digits(wanted.centre));
    CHECK(stored(*stepper, "gas_load", {0, 14}) == five_digits(wanted.first_load));
    CHECK(stored(*stepper, "gas_load", {0, 26}) == five_digits(wanted.second_load));
    CHECK(row_of(fields, 15)[14].velocity.r == five_digits(wanted.radial));
  }
}

TEST_CASE("a bubble that is squeezed slowly follows its adiabat, whatever the steps") {
  Setup setup = bubble_in_water({96, 48}, {48, 16});
  auto& fluid = std::get<TwoFluid>(setup.fluid);
  fluid.gas_pressure = 0.02;
  fluid.gas_exponent = GENERATE(1.0, 1.4);
  if (GENERATE(false, true)) setup.pace = {4, 1.0, [](double time) { return std::fmod(time, 900) < 200 ? 1.5 : 0.0; }};
  setup.ambient_pressure = [](double time) { return 0.02 * std::min(1.0, time / 1500); };
  Solver solver(setup);
  const Drop before = first_of(solver);
  solver.advance(1'000'000, 3000);
  const double shrinking = first_of(solver).volume / before.volume;
  const double pressure = 0.04 + 0.1 / 16 / std::cbrt(shrinking);
  CHECK(before.pressure == Approx(0.1 / 16).epsilon(1e-3));
  CHECK(first_of(solver).pressure + 0.04 == Approx(pressure).epsilon(0.005));
  CHECK(shrinking == Approx(std::pow((0.02 + 0.1 / 16) / pressure, 1 / fluid.gas_exponent)).epsilon(0.01));
}

TEST_CASE("a bubble swells as it rises, unless its vessel is sealed") {
  const auto swelling = [](const Boundary& top) {
    Setup setup = bubble_in_water({120, 40}, {30, 14});
    setup.sides = {NoSlip{}, top, FreeSlip{}, FreeSlip{}};
    setup.gravity = -1e-4;
    std::get<TwoFluid>(setup.fluid).gas_pressure = 0.05;
    Solver solver(setup);
    const double before = first_of(solver).volume;
    solver.advance(1400);
    REQUIRE(first_of(solver).centre.z > 70);
    return first_of(solver).volume / before - 1;
  };
  CHECK(swelling(Open{}) > 0.06);
  CHECK(std::abs(swelling(NoSlip{})) < 0.01);
}

TEST_CASE("a bubble rises across a periodic edge as it does anywhere else") {
  const auto rise = [](double z) {
    Setup setup = bubble_in_water({96, 40}, {z, 12});
    setup.sides = {Periodic{}, Periodic{}, FreeSlip{}, NoSlip{}};
    setup.gravity = -5e-5;
    Solver solver(setup, in_double);
    const double volume = first_of(solver).volume;
    solver.advance(2500);
    CHECK(first_of(solver).volume == Approx(volume).epsilon(2e-3));
    return std::fmod(first_of(solver).centre.z - z + 96, 96);
  };
  const double within = rise(24);
  CHECK(within > 24);
  CHECK(rise(76) == Approx(within).epsilon(1e-6));
}

TEST_CASE("a start from fields keeps a bubble's pressure") {
  Setup setup = bubble_in_water({96, 48}, {48, 16});
  std::get<TwoFluid>(setup.fluid).gas_pressure = 0.01;
  Solver first(setup);
  first.advance(600);
  setup.start = Start(first.fields());
  Solver second(setup);
  second.advance(600);
  CHECK(first_of(second).volume == Approx(first_of(first).volume).epsilon(0.005));
}

TEST_CASE("a window gives the path that a long grid gives, and loses no liquid unnoticed") {
  const bool is_bubble = GENERATE(false, true);
  const auto path = [&](int nz, bool follow) {
    Setup setup = bubble_in_water({nz, 60}, {120, 12});
    if (!is_bubble) setup.fluid = TwoFluid{0.01, 0.02, 0.05};
    setup.gravity = is_bubble ? -5e-5 : 1e-5;
    setup.follow = follow;
    Solver solver(setup, in_double);
    CHECK(mass_drift(solver, is_bubble ? 7000 : 6000) < 1e-11);
    if (follow) CHECK(first_of(solver).centre.z == Approx(120).margin(10));
    return first_of(solver).centre.z + solver.fields().origin - 120;
  };
  const double long_path = path(440, false);
  CHECK(long_path > 100);
  CHECK(path(200, true) == Approx(long_path).epsilon(0.02));
}

TEST_CASE("a window and an ambient pressure are refused where they would mean nothing") {
  Setup setup = bubble_in_water({96, 48}, {48, 16});
  setup.sides = mirrors();
  setup.follow = true;
  CHECK_THROWS_WITH(Solver(setup), ContainsSubstring("two open ends"));
  setup.follow = false;
  setup.ambient_pressure = [](double) { return 0.0; };
  CHECK_THROWS_WITH(Solver(setup), ContainsSubstring("an open side"));
}
