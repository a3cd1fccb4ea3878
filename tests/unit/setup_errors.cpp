/// A bad setup is refused before the first step, with its cause.
#include "catch.hpp"
#include "geometry/outline.hpp"
#include "setups.hpp"

using namespace axilb;
using namespace axilb::testing;
using Catch::Matchers::ContainsSubstring;

namespace {

/// The message for a sound setup after this change, or "accepted".
template <class Change>
std::string verdict(const Change& change) {
  Setup setup = drop(CarnahanStarling{}, 100, 50, Sphere{20, 12});
  change(setup);
  try {
    detail::check(setup, {});
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string verdict_on(const std::vector<Polygon>& polygons) {
  return verdict([&](Setup& setup) {
    for (const Polygon& polygon : polygons) setup.solids.push_back({polygon});
  });
}

Polygon circle(Vector centre, double radius, int points) {
  Polygon polygon;
  for (int k = 0; k < points; ++k) {
    const double angle = 2 * detail::pi * k / points;
    polygon.points.push_back({centre.z + radius * std::cos(angle), centre.r + radius * std::sin(angle)});
  }
  return polygon;
}

}  // namespace

TEST_CASE("settings out of range are named") {
  CHECK(verdict([](Setup&) {}) == "accepted");
  CHECK_THAT(verdict([](Setup& s) { s.viscosity = 0; }), ContainsSubstring("tau = 0.5"));
  CHECK_THAT(verdict([](Setup& s) { s.gravity = std::nan(""); }), ContainsSubstring("gravity"));
  CHECK_THAT(verdict([](Setup& s) { s.fluid = ShanChen{-3}; }), ContainsSubstring("G of the fluid shan-chen is -3"));
  CHECK_THAT(verdict([](Setup& s) { s.grid.nr = 0; }), ContainsSubstring("empty"));
  CHECK_THAT(verdict([](Setup& s) { s.grid = {2000000, 2000000}; }), ContainsSubstring("GB of memory"));
  CHECK_THAT(verdict([](Setup& s) { s.liquid = {Sphere{20, -1}}; }), ContainsSubstring("positive radius"));
  CHECK_THAT(verdict([](Setup& s) {
               s = pipe(16, 0);
               s.sides.r_max = Velocity{[](Vector x) { return Vector{0.2 * x.z, 0}; }};
             }),
             ContainsSubstring("speed of 0.5 at z = 2.5, r = 16.5"));
  CHECK_THAT(verdict([](Setup& s) { s.sides.r_max = NoSlip{200}; }), ContainsSubstring("0 to 180"));
}

TEST_CASE("settings that contradict each other are named") {
  CHECK_THAT(verdict([](Setup& s) { s.sides.z_max = NoSlip{}; }), ContainsSubstring("periodic"));
  CHECK_THAT(verdict([](Setup& s) { s.sides.r_min = NoSlip{}; }), ContainsSubstring("axis"));
  CHECK_THAT(verdict([](Setup& s) { s.sides.r_max = Pressure{}; }), ContainsSubstring("single phase"));
  CHECK_THAT(verdict([](Setup& s) { s.sides.r_max = Outlet{}; }), ContainsSubstring("only z_max"));
  CHECK_THAT(verdict([](Setup& s) { s.scheme = Scheme::published; }), ContainsSubstring("shan-chen only"));
  CHECK_THAT(verdict([](Setup& s) { s.fluid = ShanChen{0}; }), ContainsSubstring("no bodies of liquid"));
}

TEST_CASE("shapes that the lattice cannot hold are named") {
  CHECK_THAT(verdict_on({{{{50, 5}, {70, 25}, {70, 5}, {50, 25}}}}), ContainsSubstring("solid 1 crosses itself"));
  CHECK_THAT(verdict_on({box(0, 0, 40, 30)}), ContainsSubstring("wholly inside a solid"));
  CHECK_THAT(verdict_on({box(50.6, 0, 51.4, 30)}), ContainsSubstring("covers no cell"));
  CHECK_THAT(verdict_on({box(-1, -1, 101, 51)}), ContainsSubstring("whole domain"));
}

TEST_CASE("narrow gaps are named") {
  CHECK_THAT(verdict_on({box(50, 0, 60, 30), box(62, 0, 70, 30)}), ContainsSubstring("gap of 2 cells"));
  CHECK_THAT(verdict_on({box(50, 0, 60, 30), box(60.2, 0, 70, 30)}), ContainsSubstring("gap of 0.2 cells"));
  CHECK_THAT(verdict_on({box(50, 1, 60, 50)}), ContainsSubstring("gap of 2 cells"));
  CHECK_THAT(verdict_on({circle({60, 20}, 10, 64), box(71, 0, 80, 50)}), ContainsSubstring("too narrow"));
}

TEST_CASE("solids may touch the axis, the sides and each other") {
  CHECK(verdict_on({box(50, 0, 60, 50), box(60, 10, 70, 20), box(65, 15, 80, 60)}) == "accepted");
  CHECK(verdict_on({box(50, 0, 60, 30), box(63, 0, 70, 30)}) == "accepted");
  CHECK(verdict_on({{{{50, 50}, {90, 50}, {90, 45}}}, {{{50, 0}, {90, 0}, {90, 8}}}}) == "accepted");
  CHECK(verdict_on({{{{40, 50}, {90, 44}, {90, 30}}}}) == "accepted");
  CHECK(verdict_on({circle({60, 0}, 15, 64), box(75, 0, 85, 50)}) == "accepted");
}

TEST_CASE("a polygon of 100,000 points is checked") {
  Polygon polygon = circle({60, 25}, 15, 100000);
  CHECK_FALSE(detail::find_self_crossing(polygon));
  std::swap(polygon.points[500], polygon.points[70000]);
  CHECK(detail::find_self_crossing(polygon));
}
