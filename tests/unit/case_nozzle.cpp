#include <cmath>
#include <complex>

#include "case/lattice_case.hpp"
#include "catch.hpp"
#include "scratch.hpp"

using namespace axilb;
using namespace axilb::detail;
using Catch::Matchers::ContainsSubstring;

namespace {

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
  return put_on_lattice(read_case_file(source_file("apps/cases/" + name + ".toml"), overrides)).resolution;
}

}  // namespace

TEST_CASE("The bore ends where its wall does") {
  std::vector<Solid> solids = plate(2, 1, 3);
  CHECK(Wall(solids, 10).last_throat() == 3.0);
  solids.push_back({Polygon{{{3, 0.5}, {4, 0.5}, {4, 100}, {3, 100}}}});
  CHECK(Wall(solids, 10).last_throat() == 4.0);
  CHECK(Bore(Wall(solids, 10), 4).exit_radius() == 0.5);
  CHECK(Wall({{Polygon{{{5, 0}, {6, 0}, {6, 1}}}}}, 10).last_throat() == 0.0);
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

TEST_CASE("Each limit can set the resolution") {
  CHECK(resolve("water_drop").set_by == "drop size");
  CHECK(resolve("jet").set_by == "jet size");
  CHECK(resolve("inkjet").set_by == "nozzle size");
  CHECK(resolve("water_drop", {"initial.1.radius_z=5um"}).set_by == "smallest feature");
}

TEST_CASE("Limits that are not met are named") {
  CHECK(resolve("inkjet").warnings().empty());
  CHECK_THAT(joined(resolve("inkjet", {"resolution.cells_per_radius=12"}).warnings(), "\n"),
             ContainsSubstring("'nozzle size': set resolution.cells_per_radius to 24 or more"));
}

TEST_CASE("The resolution does not depend on the end of the run, which a restart may change") {
  CHECK(resolve("cone_nozzle", {"time.end=1ns"}).units.length == resolve("cone_nozzle").units.length);
}
