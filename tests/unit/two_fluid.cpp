/// The two-fluid model: five-digit values of an independent program, and what it conserves.

#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "models/two_fluid/interface.hpp"
#include "models/two_fluid/walls/walls.hpp"
#include "reference_values.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

TEST_CASE("a spheroid between mirrors has the reference values") {
  compare(with_light_gas({24, 24}, 0.05), in_spheroid, {8, 9},
          {{1, 579.185, 5.38338, -0.00114544, 0, -0.00958872},
           {10, 579.185, 5.34814, -0.0056942, 2.75496e-05, -0.00348218},
           {100, 579.185, 4.74237, -0.0104379, 0.0177934, 0.00241943},
           {400, 579.185, 4.92654, 0.00269642, 0.00808246, 0.000355116}});
}

TEST_CASE("a nozzle with a given inflow has the reference values") {
  compare(nozzle(Inlet{8, [](double) { return 0.04; }}), behind_meniscus, {4, 12},
          {{1, 323.091, 5.08836, 0.00428945, 0.026455, 0},
           {10, 334.611, 5.0328, 0.0244137, 0.0275694, -0.000759913},
           {100, 449.784, 6.95715, 0.0355445, 0.0114368, 0.00431435},
           {800, 1345.46, 15.4152, 0.0203247, 0.00365674, 0.00468246}});
}

TEST_CASE("a nozzle with a given pressure has the reference values") {
  compare(nozzle(PressureInlet{8, [](double) { return 0.005; }}), behind_meniscus, {4, 12},
          {{1, 321.965, 5.10441, 0.000577748, 0.00166667, 0},
           {10, 324.238, 5.09275, 0.00483203, 0.00494852, -0.000759913},
           {100, 381.298, 5.95614, 0.0304274, 0.00486079, 0.00172786},
           {800, 1403.44, 16.3854, 0.0324194, 0.00484593, 0.00518305}});
}

TEST_CASE("a drop in a funnel has the reference values") {
  compare(funnel(), [](Vector x) { return 11 - std::hypot(x.z - 13, x.r); }, {11, 12},
          {{1, 704.219, 14.9108, -0.000990788, unmeasured, 0.0120485},
           {10, 704.219, 14.8653, -0.00876613, unmeasured, 0.0340491},
           {400, 704.219, 13.474, -8.09832e-05, unmeasured, 0.00104637}});
}

TEST_CASE("a drop in a funnel with two angles has the reference values, with the dynamic angle too") {
  Setup setup = funnel();
  setup.solids[0].contact_angle = 80;
  setup.solids[0].hysteresis = 40;
  setup.liquid = {
      Sphere{13, 5.5 + std::sqrt(5.5 * 5.5 + pi * pi * 0.36 / 3)}};  // The walls see its profile, at R = 11.
  const auto depth = [](Vector x) { return 11 - std::hypot(x.z - 13, x.r); };
  compare(setup, depth, {11, 12},
          {{1, 704.219, 14.9109, -0.000984207, unmeasured, 0.00296688},
           {10, 704.219, 14.869, -0.00789869, unmeasured, 0.0203007},
           {400, 704.219, 13.7536, -0.000520363, unmeasured, 0.00079138}});
  std::get<TwoFluid>(setup.fluid).slip_length = 0.1 * std::exp(-3.0);
  compare(setup, depth, {11, 12},
          {{10, 704.219, 14.8693, -0.00783677, unmeasured, 0.0182428},
           {400, 704.219, 13.7697, -0.000551496, unmeasured, 0.000891907}});
}

TEST_CASE("a wall cell looks along the true normal") {
  const Setup setup = funnel();
  const auto faces = two_fluid::walls_of(CellMap(setup, Partition(setup)), two_fluid::Pool(setup)).faces;
  const auto [place, distance, skew] =
      GENERATE(table<int, double, double>({{9, 1.179248, 0.625}, {10, 0.725691, 0.199215}}));
  const auto face = std::find_if(faces.begin(), faces.end(),
                                 [k = place](auto& one) { return one.to.row == k && one.to.column == k; });
  REQUIRE(face != faces.end());
  CHECK(face->distance == Approx(distance));
  CHECK(face->skew == Approx(skew));
}

TEST_CASE("the logarithm of a ratio is as accurate as it says") {
  for (int k = -1200; k <= 0; ++k) {
    const auto x = static_cast<float>(std::pow(1.01, k));
    const double exact = std::log(x / 0.37F);
    REQUIRE(log_of_ratio<double>(x, 0.37F) == Approx(std::log(double{x} / double{0.37F})).epsilon(0).margin(2e-10));
    REQUIRE(log_of_ratio(0.37F, x) == Approx(-exact).epsilon(2e-7).margin(4e-7));
  }
}

TEST_CASE("the denser fluid balances with every boundary") {
  const unsigned seed = GENERATE(range(0U, 16U));
  CAPTURE(seed);
  const Setup setup = RandomSetups(seed).two_fluids();

  Solver exact(setup, in_double);
  CHECK(mass_drift(exact, 1500) < 1e-11);
  Solver quick(setup);
  CHECK(quick.execution().precision == Precision::float32);
  CHECK(mass_drift(quick, 1500) < 1e-5);
}

TEST_CASE("an inlet of any radius delivers the flow that was asked") {
  const double radius = GENERATE(8.0, 8.3, 8.7);
  Setup setup = nozzle(Inlet{radius, [](double) { return 0.02; }, 20});
  setup.solids = {{box(-1, radius, 12, 99)}};
  setup.liquid = {box(-1, -1, 10, 10)};
  if (GENERATE(false, true)) setup.solids.clear();
  Solver solver(setup, in_double);
  solver.advance(100);
  CHECK(solver.mass_exchange().inlet == Approx(pi * radius * radius * 0.02 * 100).epsilon(1e-10));
}

TEST_CASE("a periodic edge is a place like any other") {
  const auto state = [](double shift) {
    Setup setup = drop(TwoFluid{}, 64, 32, {Sphere{20 + shift, 12}, {0.02, 0}});
    for (const double period : {0, 64}) {
      if (30 + shift - period > -8) setup.solids.push_back({box(30 + shift - period, 0, 38 + shift - period, 9), 50});
    }
    Solver solver(setup, in_double);
    solver.advance(300);
    return find_drops(solver.fields()).at(0).velocity.z;
  };
  CHECK(state(32) == Approx(state(0)).epsilon(1e-9));
}

TEST_CASE("a liquid in a gas and a gas in a liquid are named either way") {
  Setup bubble = drop(TwoFluid{100, 50, 0.02, Phase::liquid}, 48, 32, Sphere{4, 12});
  bubble.sides = {NoSlip{60}, Open{}, FreeSlip{}, FreeSlip{}};
  Setup light_drop = bubble;
  std::get<TwoFluid>(light_drop.fluid).fill = Phase::gas;
  light_drop.viscosity = bubble.viscosity * 100 / 50;
  const double hysteresis = GENERATE(0, 30);
  bubble.sides.z_min = NoSlip{60 + hysteresis, hysteresis};
  light_drop.sides.z_min = NoSlip{120, hysteresis};
  Solver one(bubble, in_double), other(light_drop, in_double);
  one.advance(200);
  other.advance(200);
  CHECK(find_drops(one.fields()).at(0).centre.z == Approx(find_drops(other.fields()).at(0).centre.z).epsilon(1e-9));
  CHECK(row_of(one.fields(), 0)[2].liquid_fraction == Approx(0).margin(1e-3));
  CHECK(row_of(other.fields(), 0)[2].liquid_fraction == Approx(1).margin(1e-3));
}

TEST_CASE("a pool starts at rest under its own weight") {
  Setup setup = drop(TwoFluid{}, 120, 8, box(-1, -1, 90, 9));
  setup.sides = {NoSlip{}, Open{}, FreeSlip{}, FreeSlip{}};
  setup.gravity = -2e-5;
  Solver solver(setup);
  solver.advance(2000);
  CHECK(row_of(solver.fields(), 3)[0].pressure == Approx(2e-5 * 0.999 * 89.5).epsilon(1e-3));
  CHECK(largest_speed(solver.fields()) < 1e-6);
}

TEST_CASE("a cavity in a polygon starts with its Laplace pressure, and keeps its size") {
  Polygon pool{{{0, 40}, {50, 40}, {50, 0}}};
  for (int k = 0; k <= 32; ++k) pool.points.push_back({20 * std::cos(k * pi / 64), 20 * std::sin(k * pi / 64)});
  Setup setup = drop(TwoFluid{}, 70, 40, pool);
  setup.sides = {FreeSlip{}, Open{}, FreeSlip{}, FreeSlip{}};
  Solver solver(setup);
  const auto wall = [&] {
    const std::vector<Node> axis = row_of(solver.fields(), 0);
    return surface_along(solver.fields(), {axis.rend() - 40, axis.rend()}).z;
  };
  CHECK(row_of(solver.fields(), 0)[0].pressure == Approx(2 * 0.05 / 20).epsilon(0.01));
  CHECK(row_of(solver.fields(), 0)[35].pressure == 0);
  for (int look = 0; look < 10; ++look) {
    solver.advance(100);
    CHECK(wall() == Approx(20).epsilon(0.01));
  }
}

TEST_CASE("the census leaves out specks, and a bubble on the axis neither cuts a drop nor breaks a thread") {
  Setup setup = drop(TwoFluid{}, 96, 40, Sphere{30, 20});
  setup.liquid.emplace_back(Sphere{30, 6}).phase = Phase::gas;
  setup.liquid.emplace_back(Sphere{80, 1.8});
  Solver drops(setup);
  REQUIRE(find_drops(drops.fields()).size() == 1);
  const double beside_axis = 2 * pi * 28 / 24;  // A sum over rings exceeds the integral by this, on 28 cells of axis.
  CHECK(find_drops(drops.fields())[0].volume == Approx(4 * pi / 3 * (8000 - 216) + beside_axis).epsilon(1e-5));

  setup.liquid[0] = Cylinder{12};
  Solver thread(setup);
  const ThreadShape shape = measure_thread(thread.fields(), {12, 96, 2 * pi * 12 / 96});
  CHECK(row_of(thread.fields(), 0)[30].liquid_fraction < 0.5);
  CHECK(shape.neck_density > shape.breaking_density);
}

TEST_CASE("what is for one model only is refused with the other") {
  Setup setup = nozzle(PressureInlet{8, [](double) { return 0.0; }});
  setup.solids.resize(1);
  setup.liquid = {box(-1, -1, 10, 10)};
  Solver solver(setup);
  CHECK_THROWS_WITH(Accelerator(solver), ContainsSubstring("without it"));
  CHECK_THROWS_WITH(pressure(setup.fluid, 1.0), ContainsSubstring("from the fields"));
  setup.fluid = CarnahanStarling{};
  CHECK_THROWS_WITH(Solver(setup), ContainsSubstring("needs the fluid two-fluid"));
  CHECK_THROWS_AS(choose_time_step(setup), InputError);
}
