#include <cmath>
#include <complex>

#include "case/resolution.hpp"
#include "catch.hpp"
#include "scratch.hpp"

using namespace axilb;
using namespace axilb::detail;
using Catch::Matchers::ContainsSubstring;

namespace {

const Phases model{0.995766, 9.929e-4, 0.035845, 0.48};

std::vector<Solid> plate(double entry, double exit, double length) {
  return {{Polygon{{{0, entry}, {length, exit}, {length, 100}, {0, 100}}}}};
}

/// The inlet's flow over the exit's for a wave whose phase changes by kL along the bore.
std::complex<double> response(const Bore& bore, double phase) {
  std::complex<double> sum;
  for (const auto& [lead, weight] : bore.inlet_filter()) sum += std::polar(1.0, lead * phase) * weight;
  return sum;
}

Resolution resolve(const std::string& name, const std::vector<std::string>& overrides = {}) {
  return choose_resolution(read_case_file(source_file("tests/fixtures/format-1/cases/" + name + ".toml"), overrides),
                           model);
}

}  // namespace

TEST_CASE("The bore ends where its wall does") {
  std::vector<Solid> solids = plate(2, 1, 3);
  CHECK(Wall(solids, 10).first_step() == 3.0);
  solids.push_back({Polygon{{{3, 0.5}, {4, 0.5}, {4, 100}, {3, 100}}}});
  CHECK(Wall(solids, 10).first_step() == 4.0);
  CHECK(Bore(Wall(solids, 10), 4).exit_radius() == 0.5);
  CHECK(Wall({{Polygon{{{5, 0}, {6, 0}, {6, 1}}}}}, 10).first_step() == 0.0);
}

TEST_CASE("The throat lies behind a chamber and before a chamfer") {
  const auto throat = [](std::vector<Vector> wall) {
    wall.insert(wall.end(), {{wall.back().z, 100}, {0, 100}});
    return Wall({{Polygon{wall}}}, 30).last_throat();
  };
  CHECK(throat({{0, 25}, {20, 10}, {25, 10}}) == 25);
  CHECK(throat({{0, 15}, {26, 15}, {30, 17}}) == 26);
  CHECK(throat({{0, 15}, {26, 15}, {26, 22}, {30, 22}}) == 26);
  CHECK(throat({{0, 8}, {10, 8}, {10, 20}, {30, 20}, {30, 10}, {40, 10}, {42, 12}}) == 40);
  CHECK(throat({{0, 10}, {20, 12}}) == 20);
}

TEST_CASE("A cone has the inertia of a shorter straight bore") {
  CHECK(Bore(Wall(plate(2, 1, 3), 10), 3).equivalent_length(2) == Approx(3.0 / 2.0).epsilon(1e-3));
}

TEST_CASE("A straight bore is fed the mean of the flow a transit earlier and later") {
  const auto taps = Bore(Wall(plate(1, 1, 2), 10), 2).inlet_filter();
  REQUIRE(taps.size() == 2);
  CHECK((taps[0].lead == -1.0 && taps[1].lead == 1.0));
  CHECK((taps[0].weight == 0.5 && taps[1].weight == 0.5));
}

TEST_CASE("A cone's filter is the exact solution for spherical waves") {
  // With p = sin k(x − b)/x, where x runs from a at the inlet to b at the exit and starts at the cone's apex.
  const double ratio = GENERATE(0.6, 1.5, 3.0);
  const double phase = GENERATE(0.0, 0.5, 2.0);
  const double sinc = phase == 0.0 ? 1.0 : std::sin(phase) / phase;
  const double exact = ratio * std::cos(phase) + (1.0 - ratio) * sinc;
  CHECK(std::abs(response(Bore(Wall(plate(ratio, 1, 2), 10), 2), phase) - exact) < 2e-3);
}

TEST_CASE("The scales give the lattice the liquid's density and surface tension") {
  const Units units = resolve("water_drop").units;
  CHECK(model.liquid_density * units.density == Approx(998.0));
  CHECK(model.surface_tension * units.pressure() * units.length == Approx(0.0728));
}

TEST_CASE("Each limit can set the resolution") {
  CHECK(resolve("water_drop").set_by == "drop size");
  CHECK(resolve("jet").set_by == "jet size");
  CHECK(resolve("inkjet").set_by == "thread size");
  CHECK(resolve("inkjet", {"inlet.waveform.1.duration=4us"}).set_by == "cavitation");
  CHECK(resolve("water_drop", {"liquid.viscosity=1e-5"}).set_by == "low viscosity");
  CHECK(resolve("water_drop", {"initial.1.radius_z=5um"}).set_by == "smallest feature");
  const Resolution fast = resolve("impact", {"initial.1.velocity=20"});
  CHECK(fast.set_by == "speed");
  CHECK(20.0 / fast.units.velocity() == Approx(0.2).epsilon(0.01));
}

TEST_CASE("The limit of cavitation follows the deceleration, and stays finite for a jump") {
  const double slowly = 2.5 * 1000 * 15e-6 * 30e-6 * (6.0 / 10e-6) / 0.032;
  CHECK(resolve("inkjet", {"inlet.waveform=[[0, 6], [1e-5, 0]]"}).cells_for("cavitation") == std::ceil(slowly));

  // A jump of u on the lattice draws a suction of ρcu/2.
  const Resolution jump = resolve("inkjet", {"inlet.waveform=[[0, 6], [1e-5, 6], [1e-5, 0]]"});
  CHECK(0.48 * 6.0 / jump.units.velocity() / 2.0 == Approx(0.4 * model.surface_tension).epsilon(0.02));
}

TEST_CASE("Limits that are not met are named") {
  CHECK(resolve("inkjet").warnings().empty());
  CHECK_THAT(joined(resolve("inkjet", {"resolution.cells_per_radius=30"}).warnings(), "\n"),
             ContainsSubstring("'cavitation': set resolution.cells_per_radius to"));
  CHECK_THAT(resolve("inkjet", {"liquid.viscosity=1"}).warnings().at(0), ContainsSubstring("no resolution meets"));
}

TEST_CASE("The resolution does not depend on the end of the run, which a restart may change") {
  CHECK(resolve("cone_nozzle", {"time.end=1ns"}).units.length == resolve("cone_nozzle").units.length);
}
