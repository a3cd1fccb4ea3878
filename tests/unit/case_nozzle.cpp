#include <cmath>

#include "case/case_file.hpp"
#include "case/lattice_case.hpp"
#include "case/resolution.hpp"
#include "catch.hpp"
#include "features/nozzle/soft_bore.hpp"
#include "scratch.hpp"

using namespace axilb;
using namespace axilb::detail;
using Catch::Matchers::ContainsSubstring;

namespace {

std::vector<Solid> plate(double entry, double exit, double length) {
  return {{Polygon{{{0, entry}, {length, exit}, {length, 100}, {0, 100}}}}};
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

TEST_CASE("The domain's side may be the first part of a bore's wall") {
  const Wall wall({{Polygon{{{0, 40}, {25, 15}, {35, 15}, {35, 40}}}}}, 30);
  CHECK(wall.last_throat() == 0);
  CHECK(wall.last_throat(true) == 35);
  CHECK(wall.radius_after(5) == 30);
  CHECK(wall.radius_after(20) == Approx(20));
}

TEST_CASE("The error that a soft bore causes is known before the run, whenever the pulse starts") {
  const auto error = [](const std::string& start) {
    const CaseFile input = read_case_text(R"(
      format = 2
      liquid = { density = 1000, viscosity = "8 cP", surface_tension = 0.035 }
      domain = { length = 420e-6, radius = 64e-6 }
      solid = [{ points = [[0, 60e-6], [120e-6, 60e-6], [200e-6, 15e-6], [215e-6, 15e-6], [215e-6, 1], [0, 1]] }]
      time = { end = 50e-6 }
      inlet.waveform = [{ shape = "half-sine", velocity = 7, duration = 8e-6 },
                        { shape = "half-sine", velocity = -2, duration = 8e-6 }])",
                                          {"inlet.waveform.1.start=" + start});
    return SoftBore(input, 1.25e-6).error(8.7e-9);
  };
  CHECK(error("5us") == Approx(0.0425).epsilon(0.1));
  CHECK(error("5ms") == Approx(error("5us")).epsilon(1e-3));
}

TEST_CASE("Each limit can set the resolution") {
  CHECK(resolve("water_drop").set_by == "drop size");
  CHECK(resolve("jet").set_by == "jet size");
  CHECK(resolve("inkjet").set_by == "nozzle size");
  CHECK(resolve("water_drop", {"initial.1.radius_z=5um"}).set_by == "smallest feature");
}

TEST_CASE("Limits that are not met are named") {
  CHECK(warnings_of(resolve("inkjet")).empty());
  const Warning warning = warnings_of(resolve("inkjet", {"resolution.cells_per_radius=12"})).at(0);
  CHECK(warning.topic == "nozzle size");
  CHECK_THAT(warning.cure, ContainsSubstring("set resolution.cells_per_radius to 24 or more"));
}

TEST_CASE("The resolution does not depend on the end of the run, which a restart may change") {
  CHECK(resolve("cone_nozzle", {"time.end=1ns"}).units.length == resolve("cone_nozzle").units.length);
}
