/// The two-fluid model's open sides, pools, bores and edges.
#include "axilb/axilb.hpp"
#include "catch.hpp"
#include "features/nozzle/bore_pressure.hpp"
#include "reference_values.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::detail;
using namespace axilb::testing;

namespace {

Setup full_of_liquid(Grid grid, double viscosity) {
  Setup setup = with_light_gas(grid, 1e-6);
  setup.viscosity = viscosity;
  setup.liquid = {box(-20, -1, grid.nz + 20, grid.nr + 20)};
  return setup;
}

double speed_after(const Setup& setup, int steps) {
  Solver solver(setup);
  solver.advance(steps);
  return largest_speed(solver.fields());
}

PressureInlet steady(double radius, double pressure) {
  return {radius, [=](double /*step*/) { return pressure; }};
}

/// A bore of 12 cells in radius and in length, which is full to its edge.
Setup full_nozzle(const Boundary& inlet, const Polygon& plate, double angle) {
  Setup setup = with_light_gas({36, 24}, 0.05);
  setup.sides = {inlet, Outlet{}, FreeSlip{}, Open{}};
  setup.solids = {{plate, angle, 0}, {box(11, 13, 12, 99), 90}};
  setup.liquid = {box(-1, -1, 12, 12)};
  return setup;
}

std::vector<Vertex> edges_among(const std::vector<Solid>& solids) {
  Setup setup = with_light_gas({64, 40}, 0.05);
  setup.solids = solids;
  return SolidMap(setup).sharp_edges();
}

}  // namespace

TEST_CASE("sound leaves through an open side") {
  Setup setup = with_light_gas({8, 24}, 0.01);
  const double ratio = GENERATE(0.001, 100.0);
  setup.fluid = TwoFluid{ratio, ratio, 0.01};
  setup.viscosity = GENERATE(3e-4, 0.056, 2.5);
  CAPTURE(ratio, setup.viscosity);
  setup.sides = {Periodic{}, Periodic{}, FreeSlip{}, Open{}};
  setup.initial_velocity = [](Vector x) { return Vector{0, 0.001 * x.r / 24}; };
  CHECK(speed_after(setup, 1000) < 1e-5);
}

TEST_CASE("a flow through an open box loses its speed") {
  Setup setup = with_light_gas({32, 16}, 0.01);
  setup.fluid = TwoFluid{1, 1, 0.01};
  setup.viscosity = 0.002;
  setup.sides = {Open{}, Open{}, FreeSlip{}, Open{}};
  setup.initial_velocity = [](Vector /*x*/) { return Vector{0.02, 0}; };
  CHECK(speed_after(setup, 20000) < 0.005);
}

TEST_CASE("noise dies in a thin liquid with a wall close before an opening") {
  Setup setup = full_of_liquid({16, 12}, 3e-4);
  setup.initial_velocity = [](Vector x) { return Vector{1e-5 * std::sin(2.3 * x.r), 0}; };
  SECTION("a slot along an open end") {
    setup.sides = {Open{}, NoSlip{}, FreeSlip{}, NoSlip{}};
    setup.solids = {{box(1, 3, 99, 99)}};
  }
  SECTION("a cone behind a pressure inlet") {
    setup.sides = {steady(12, 0), NoSlip{}, FreeSlip{}, NoSlip{}};
    setup.solids = {{{{{0, 11}, {14, 3}, {99, 3}, {99, 99}, {0, 99}}}}};
  }
  CHECK(speed_after(setup, 3000) < 2e-5);
}

TEST_CASE("a pipe that ends at an outlet has Poiseuille's flow") {
  Setup setup = full_of_liquid({32, 8}, GENERATE(0.01, 0.03));
  const double pressure = 0.04 * setup.viscosity;
  setup.sides = {steady(8, pressure), Outlet{}, FreeSlip{}, NoSlip{}};
  Solver solver(setup);
  solver.advance(12000);
  const double before = solver.mass_exchange().inlet;
  solver.advance(1);
  CHECK(solver.mass_exchange().inlet - before ==
        Approx(pi * std::pow(8, 4) * pressure / (8 * setup.viscosity * 32)).epsilon(0.01));
}

TEST_CASE("a pool whose surface crosses an open side keeps its level") {
  Setup setup = with_light_gas({56, 24}, 0.05);
  setup.gravity = GENERATE(0.0, -1e-4);
  setup.sides = {GENERATE(Boundary(NoSlip{}), Boundary(Open{})), Open{}, FreeSlip{}, Open{}};
  setup.liquid = {box(-1, -1, 24, 99), {Sphere{38, 8}, {-0.03, 0}}};
  if (GENERATE(false, true)) {  // The same, as gas above a liquid that fills the domain.
    setup.fluid = TwoFluid{1000, 100, 0.05, Phase::liquid};
    setup.liquid.front() = box(24, -1, 99, 99);
    setup.liquid.back().phase = Phase::liquid;
  }
  CAPTURE(setup.gravity, setup.sides.z_min.index(), std::get<TwoFluid>(setup.fluid).fill);
  Solver solver(setup);
  solver.advance(30000);
  for (const int row : {8, 23}) {
    double depth = 0.0;
    for (const Node& node : row_of(solver.fields(), row)) depth += node.liquid_fraction;
    CHECK(depth == Approx(24).margin(0.3));
  }
}

TEST_CASE("the pressure along a bore falls as its inertia says") {
  std::vector<double> radii(20, 24);
  radii.resize(32, 12);
  const two_fluid::Slices slices(radii, 1);
  CHECK(slices.ramp[0] == Approx(0.99363).margin(1e-5));
  CHECK(slices.ramp[19] == Approx(0.63278).margin(1e-5));
  CHECK(slices.ramp[31] == Approx(0.02546).margin(1e-5));
}

TEST_CASE("a long bore passes a pulse on, if the inlet knows its length") {
  const auto error = [](double bore_length) {
    const auto pulse = [](double step) {
      return step > 0 && step < 800 ? 0.03 * std::pow(std::sin(pi * step / 800), 2) : 0.0;
    };
    Setup setup = full_of_liquid({120, 8}, 0.03);
    setup.sides = {Inlet{8, pulse, 2, 90, 0, bore_length}, Outlet{}, FreeSlip{}, NoSlip{}};
    Solver solver(setup);
    double worst = 0.0;
    while (solver.step() < 1200) {
      solver.advance(19);
      const double before = solver.mass_exchange().other;
      solver.advance(1);
      const double speed = (before - solver.mass_exchange().other) / (pi * 64);
      worst = std::max(worst, std::abs(speed - pulse(static_cast<double>(solver.step()) - 1)));
    }
    return worst / 0.03;
  };
  CHECK(error(0) > 0.3);
  CHECK(error(120) < 0.06);
}

TEST_CASE("an edge is found once, where the solids' joint outline turns") {
  const Solid plate{box(-1, 12, 20, 99)};
  CHECK(edges_among({plate}).size() == 1);
  CHECK(edges_among({plate, {box(18, 12, 20, 99)}}).size() == 1);
  CHECK(edges_among({plate, {box(20, 12, 26, 99)}}).at(0).at.z == 26);
  CHECK(edges_among({{{{{-1, 18}, {20, 12}, {20, 99}, {-1, 99}}}}, {box(20, 12, 26, 99)}}).size() == 1);
  CHECK(edges_among({{{{{-1, 12}, {14, 12}, {20, 18}, {20, 99}, {-1, 99}}}}}).size() == 2);
  CHECK(edges_among({{box(-1, 12, 20, 16)}}).size() == 2);

  const auto rounded_by = [](double radius) {
    Polygon outline{{{20, 99}, {-1, 99}, {-1, 12}}};
    for (int k = 0; k <= 8; ++k)
      outline.points.push_back({20 - radius * (1 - std::sin(k * pi / 16)), 12 + radius * (1 - std::cos(k * pi / 16))});
    return edges_among({{outline}});
  };
  CHECK(rounded_by(5).empty());
  REQUIRE(rounded_by(0.6).size() == 1);
  CHECK(rounded_by(0.6)[0].at.z == Approx(20));
  CHECK(rounded_by(0.6)[0].turn() == Approx(pi / 2));
}

TEST_CASE("a meniscus on an edge rests at Laplace's cap") {
  const double bulge = GENERATE(-0.8, -0.3, 0.0, 0.5, 0.9);
  CAPTURE(bulge);
  const PressureInlet inlet{12, [=](double step) { return bulge * 2 * 0.05 / 12 * std::min(1.0, step / 4000); }};
  Setup setup = full_nozzle(inlet, box(-1, 12, 12, 99), 30);
  Solver solver(setup);
  solver.advance(12000);
  const double height = surface_along(solver.fields(), row_of(solver.fields(), 0)).z - 12;
  CHECK(height == Approx(12 * bulge / (1 + std::sqrt(1 - bulge * bulge))).margin(0.3));
}

TEST_CASE("a meniscus leaves an edge where Gibbs's condition says") {
  const double angle = GENERATE(55.0, 65.0);  // Under this suction it meets the bore at 60°.
  Solver solver(full_nozzle(steady(12, -0.5 * 2 * 0.05 / 12), box(-1, 12, 12, 99), angle));
  solver.advance(8000);
  double depth = 0.0;
  for (const Node& node : row_of(solver.fields(), 11)) depth += node.liquid_fraction;
  CHECK((depth > 11) == (angle < 60));
}

TEST_CASE("bores, edges and pools give the same bits on every schedule", "[bits][mpi]") {
  const auto swing = [](double step) { return 0.02 * std::sin(step / 30); };
  const int rim = GENERATE(8, 30);
  Setup setup = with_light_gas({96, 72}, 0.05);
  setup.gravity = 2e-5;
  setup.sides = {Inlet{1.0 * rim, swing, 2, 90, 0, 40}, Open{}, FreeSlip{}, Open{}};
  if (GENERATE(false, true))
    setup.sides.z_min = PressureInlet{1.0 * rim, [=](double step) { return swing(step) / 10; }, 90, 0, {}, 40};
  setup.solids = {{{{{-1, 1.0 * rim}, {37, 1.0 * rim}, {40, rim + 3.0}, {40, rim + 12.0}, {-1, rim + 12.0}}}, 70}};
  setup.liquid = {box(-1, -1, 37, rim), box(75, -1, 99, 99)};
  const auto state = [&](const Tuning& tuning, bool is_shared) {
    Solver solver(setup, {Schedule::automatic, Precision::float32, is_shared}, tuning);
    solver.advance(23);
    solver.advance(47);
    return state_of(solver);
  };
  const std::vector<double> expected = state({LoopShape::cells, {}, {}, {}}, false);
  for (const Tuning& tuning :
       {Tuning{}, Tuning{LoopShape::fused, {}, {}, 13, 7}, Tuning{LoopShape::pipelined, 2, 2, 37},
        Tuning{LoopShape::pipelined, 1, 4, 0}, Tuning{LoopShape::pipelined, 16, 1, 44}})
    CHECK((state(tuning, has_ranks()) == expected));
}
