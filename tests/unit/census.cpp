/// Shapes go in, and the analysis finds them again.
#include "axilb/measures.hpp"
#include "catch.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::testing;
using detail::pi;

namespace {

/// Volumes are by mass, so the Laplace pressure and the interface's width add a little to that of the shape.
Approx about(double volume) { return Approx(volume).epsilon(0.03); }

std::vector<Drop> drops_of(const Setup& setup) {
  Solver solver(setup);
  return find_drops(solver.fields());
}

}  // namespace

TEST_CASE("each shape has its volume") {
  const auto volume = [](const Liquid& body) { return drops_of(drop(CarnahanStarling{}, 120, 48, body)).at(0).volume; };
  CHECK(volume(Sphere{60, 30}) == about(4 * pi / 3 * 27000));
  CHECK(volume(Spheroid{60, 45, 25}) == about(4 * pi / 3 * 45 * 625));
  CHECK(volume(Spheroid{60, 25, 36}) == about(4 * pi / 3 * 25 * 36 * 36));
  CHECK(volume(Capsule{60, 50, 25}) == about(pi * 625 * (50 + 100.0 / 3)));
  CHECK(volume(Cylinder{25, 0.3, 120}) == about(pi * 625 * 120));
  CHECK(volume(Polygon{{{20, 0}, {20, 40}, {100, 0}}}) == about(pi * 1600 * 80 / 3));
}

TEST_CASE("drops come largest first, with their own centres and velocities") {
  Setup setup = drop(CarnahanStarling{}, 160, 40, {Sphere{30, 15}, {0.03, 0}});
  setup.liquid.emplace_back(Sphere{100, 25}, Vector{-0.01, 0});
  const std::vector<Drop> drops = drops_of(setup);
  REQUIRE(drops.size() == 2);
  CHECK(drops[0].centre.z == Approx(100));
  CHECK(drops[0].velocity.z == about(-0.01));
  CHECK(drops[1].centre.z == Approx(30));
  CHECK(drops[1].velocity.z == about(0.03));
  CHECK(drops[1].z_min == 15);
  CHECK(drops[1].z_max == 45);

  setup.liquid[0] = Sphere{70, 15};
  CHECK(drops_of(setup).size() == 1);
}

TEST_CASE("a drop across a periodic edge or a mirror counts once, and whole") {
  const double whole = drops_of(drop(CarnahanStarling{}, 100, 40, Sphere{50, 20})).at(0).volume;
  Setup setup = drop(CarnahanStarling{}, 100, 40, Sphere{GENERATE(3.0, 92.0), 20});
  const double centre = std::get<Sphere>(setup.liquid[0].shape).z;
  REQUIRE(drops_of(setup).size() == 1);
  CHECK(drops_of(setup)[0].volume == Approx(whole));
  CHECK(drops_of(setup)[0].centre.z == Approx(centre));
  CHECK(drops_of(setup)[0].z_max == centre + 20);
  CHECK_FALSE(drops_of(setup)[0].endless);

  setup.sides = mirrors();
  setup.liquid = {Sphere{100, 20}};
  CHECK(drops_of(setup).at(0).volume == Approx(whole));
  CHECK(drops_of(setup).at(0).centre.z == 100);
  CHECK(drops_of(setup).at(0).z_max == 120);
}

TEST_CASE("an unbroken thread is endless") {
  Setup setup = drop(ShanChen{}, 60, 40, Cylinder{15, 0.1, 60});
  CHECK(drops_of(setup).at(0).endless);
  setup.sides = mirrors();
  CHECK(drops_of(setup).at(0).endless);
}

TEST_CASE("a planar drop in a periodic corner is one circle") {
  Setup setup = drop(CarnahanStarling{}, 70, 60, Sphere{1, 20});
  setup.geometry = Geometry::planar;
  setup.sides.r_min = setup.sides.r_max = Periodic{};
  REQUIRE(drops_of(setup).size() == 1);
  CHECK(drops_of(setup)[0].volume == about(pi * 400));
}

TEST_CASE("the interface of a sphere is a circle") {
  Solver solver(drop(ShanChen{}, 80, 40, Sphere{40, 25}));
  double length = 0.0;
  for (const Segment& line : find_interface(solver.fields())) {
    CHECK(std::hypot(line.from.z - 40, line.from.r) == Approx(25).margin(0.2));
    length += std::hypot(line.to.z - line.from.z, line.to.r - line.from.r);
  }
  CHECK(length == Approx(pi * 25 - 1).epsilon(0.01));
}

TEST_CASE("liquid along a wall has no interface there") {
  Setup setup = drop(CarnahanStarling{}, 60, 40, Polygon{{{0, 0}, {30, 0}, {30, 12}, {0, 25}}});
  setup.sides = mirrors();
  setup.solids = {{{{{0, 25}, {30, 12}, {30, 40}, {0, 40}}}}};
  Solver solver(setup);
  for (const Node& node : column_of(solver.fields(), 10)) CHECK((node.density == 0 || node.density > 0.99));
}
