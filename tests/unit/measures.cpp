/// Measurements of shapes and energies, on bodies whose values are known.
#include "analysis/surface/outlines.hpp"
#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::testing;
using detail::pi;

TEST_CASE("a sphere's outline is one curve from pole to pole, with its area and its radius") {
  Solver solver(drop(TwoFluid{}, 80, 40, Sphere{40.3, 24}), in_double);
  const Fields& fields = solver.fields();
  const std::vector<Curve> curves = find_outlines(fields);
  REQUIRE(curves.size() == 1);
  CHECK((curves[0].front().r == 0 && curves[0].back().r == 0));
  const double radius = measure_spread(fields);
  CHECK(radius == Approx(24).margin(0.06));
  for (std::size_t k = 1; k < curves[0].size(); ++k) {
    REQUIRE(curves[0][k].z <= curves[0][k - 1].z);
    REQUIRE(std::hypot(curves[0][k].z - 40.3, curves[0][k].r) == Approx(radius).margin(0.01));
  }
  CHECK(measure_energies(fields).surface == Approx(0.05 * 4 * pi * radius * radius).epsilon(3e-4));
  CHECK(std::isnan(measure_neck(fields)));
}

TEST_CASE("loops run around a body one way, and around its hole the other") {
  Setup setup = drop(TwoFluid{}, 80, 60, Sphere{40, 36});
  setup.liquid.emplace_back(box(30, 10, 50, 22)).phase = Phase::gas;
  Solver solver(setup);
  std::vector<double> areas;
  for (const Curve& loop : detail::loops_around_bodies(solver.fields())) {
    REQUIRE((loop.front().z == loop.back().z && loop.front().r == loop.back().r));
    double& area = areas.emplace_back(0.0);
    for (std::size_t k = 1; k < loop.size(); ++k) area += (loop[k - 1].z * loop[k].r - loop[k].z * loop[k - 1].r) / 2;
  }
  REQUIRE(areas.size() == 2);
  CHECK(areas[0] == Approx(pi * 36 * 36 / 2).epsilon(0.005));
  CHECK(areas[1] == Approx(-20 * 12).epsilon(0.01));
}

TEST_CASE("a disturbed sphere has its modes and the plain sphere's volume") {
  const Fluid fluid = GENERATE(Fluid(TwoFluid{}), Fluid(CarnahanStarling{}));
  Solver solver(drop(fluid, 120, 60, DisturbedSphere{60, 36, {{2, -0.1}, {5, 0.05}}}), in_double);
  const std::vector<double> modes = measure_modes(solver.fields(), 60, 6);
  const double expected[] = {1, 0, -0.1, 0, 0, 0.05, 0};
  for (int degree = 0; degree <= 6; ++degree) CHECK(modes[degree] / modes[0] == Approx(expected[degree]).margin(1e-3));
  if (std::holds_alternative<TwoFluid>(fluid))
    CHECK(measure_drop(solver.fields(), 60).radius == Approx(36).epsilon(2e-4));
  CHECK(std::isnan(measure_modes(solver.fields(), 5, 2)[2]));
  CHECK_THROWS_AS(Solver(drop(fluid, 120, 60, DisturbedSphere{60, 36, {{1, 0.1}}})), InputError);
}

TEST_CASE("a neck is found between two bulbs, on a mirror, and on an endless thread") {
  const Fluid fluid = GENERATE(Fluid(TwoFluid{}), Fluid(CarnahanStarling{}));
  const auto neck = [&](const Sides& sides, const std::vector<Liquid>& bodies) {
    Setup setup = drop(fluid, 120, 40, bodies[0]);
    setup.sides = sides;
    setup.liquid = bodies;
    return measure_neck(Solver(setup).fields());
  };
  const auto about = [](double radius) { return Approx(radius).margin(0.4); };
  CHECK(neck({}, {Sphere{25, 18}, Capsule{60, 40, 10}, Sphere{90, 15}}) == about(10));
  CHECK(neck(mirrors(), {Capsule{0, 60, 10}, Sphere{60, 18}}) == about(10));
  CHECK(std::isnan(neck(mirrors(), {Capsule{0, 60, 10}, Sphere{0, 18}})));
  CHECK(neck({}, {Cylinder{20, 0.2, 120}}) == about(20 * (std::sqrt(0.98) - 0.2)));
}

TEST_CASE("flow in a pipe dissipates what gravity puts in") {
  Setup setup = pipe(24, 0.01);
  if (GENERATE(false, true)) {
    setup.grid.nr = 30;
    setup.solids = {{box(-1, 24, 5, 99)}};
  }
  setup.initial_velocity = [](Vector x) { return Vector{0.01 * (1 - x.r * x.r / 576), 0}; };
  const Energies energies = measure_energies(Solver(setup).fields());
  const double volume = pi * 576 * 4;
  CHECK(energies.kinetic == Approx(volume * 1e-4 / 6).epsilon(0.002));
  CHECK(energies.dissipation_rate == Approx(setup.gravity * volume * 0.005).epsilon(0.005));
  CHECK(energies.surface == 0);
}

TEST_CASE("a copy of the fields keeps its values, and else their memory is reused") {
  Solver solver(drop(ShanChen{}, 64, 32, Spheroid{32, 20, 14}));
  const double* memory = solver.fields().density.data();
  solver.advance(10);
  const Fields kept = solver.fields();
  CHECK(kept.density.data() == memory);
  const double speed = largest_speed(kept);
  solver.advance(10);
  CHECK(largest_speed(solver.fields()) != speed);
  CHECK(largest_speed(kept) == speed);
}
