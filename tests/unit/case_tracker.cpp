#include "analysis/tracker.hpp"
#include "catch.hpp"

using namespace axilb;
using namespace axilb::detail;

namespace {

Drop body(double z_min, double z_max, double volume, double velocity = 0.0, bool fed = false) {
  return {volume, {(z_min + z_max) / 2.0, 0.0}, {velocity, 0.0}, z_min, z_max, false, fed};
}

/// Samples one unit of time apart, from time 0.
Table track(const std::vector<std::vector<Drop>>& samples, const Tracker& tracker = {1.0, 100.0, 0.0}) {
  Table drops = drop_table();
  double time = 0.0;
  for (const auto& bodies : samples) tracker.update(drops, bodies, time++, 1.0);
  return drops;
}

using Column = std::vector<double>;

}  // namespace

TEST_CASE("A drop is born when it leaves the inlet's liquid") {
  const auto drops = track({{body(0, 40, 90, 1, true)},
                            {body(20, 42, 60, 2), body(0, 18, 30, 0, true)},
                            {body(24, 44, 60, 3), body(0, 15, 30, 0, true)}});
  REQUIRE(drops.size() == 1);
  CHECK(drops.at(0, "birth_time") == 1.0);
  CHECK(drops.at(0, "parent") == 0.0);
  CHECK(drops.at(0, "birth_velocity") == 2.0);
  CHECK(drops.at(0, "velocity") == 3.0);
  CHECK(drops.at(0, "position") == 34.0);
}

TEST_CASE("The larger part keeps the row through splitting and merging") {
  std::vector<std::vector<Drop>> samples = {{body(10, 50, 100)}, {body(30, 50, 90), body(10, 28, 10, 5)}};
  auto drops = track(samples);
  CHECK(drops.column("volume") == Column{90, 10});
  CHECK(drops.column("parent") == Column{0, 1});
  CHECK(count_drops(drops) == 2);

  samples.push_back({body(16, 50, 100)});
  drops = track(samples);
  CHECK(drops.column("volume") == Column{100, 10});
  CHECK(fate_of(drops, 1) == Fate::merged);
  CHECK(drops.at(1, "merged_into") == 1.0);
  CHECK(count_drops(drops) == 1);
}

TEST_CASE("Equal drops in a fast train keep their rows") {
  const auto drops =
      track({{body(10, 18, 50, 10), body(20, 28, 50, 10)}, {body(30, 38, 50, 10), body(20, 28, 50, 10)}});
  CHECK(drops.column("position") == Column{24, 34});
}

TEST_CASE("A drop at the outlet keeps its last measures, and is counted once") {
  const auto drops = track({{body(80, 98, 50, 8)},
                            {body(88, 106, 50, 9)},
                            {body(97, 112, 30, 12), body(114, 120, 5, 12)},
                            {body(108, 120, 10, 12)},
                            {}});
  REQUIRE(drops.size() == 1);
  CHECK(fate_of(drops, 0) == Fate::left);
  CHECK(drops.at(0, "volume") == 50.0);
  CHECK(drops.at(0, "velocity") == 8.0);
  CHECK(count_drops(drops) == 1);
}

TEST_CASE("A drop may fall back into the nozzle, or evaporate") {
  const auto drops =
      track({{body(0, 20, 90, 0, true), body(22, 30, 5, -3), body(60, 64, 1)}, {body(0, 26, 95, 0, true)}});
  CHECK(fate_of(drops, 0) == Fate::merged);
  CHECK(drops.at(0, "merged_into") == 0.0);
  CHECK(fate_of(drops, 1) == Fate::evaporated);
  CHECK(count_drops(drops) == 0);
}

TEST_CASE("A drop is followed across a periodic edge") {
  Tracker periodic;
  periodic.period = 50.0;
  const auto drops = track({{body(42, 54, 30, 4)}, {body(-4, 8, 30, 4)}}, periodic);
  CHECK(drops.column("position") == Column{2});
}

TEST_CASE("A speck is no drop while it is on a wall or at the outlet, but one that lands stays a drop") {
  Tracker tracker{1.0, 100.0};
  tracker.speck = 5.0;
  const auto on_wall = [](Drop drop) { return drop.on_wall = true, drop; };
  const auto drops =
      track({{body(50, 54, 2)}, {on_wall(body(50, 54, 2)), on_wall(body(10, 12, 1)), body(101, 103, 1)}}, tracker);
  CHECK(drops.column("position") == Column{52});
  CHECK(count_drops(drops) == 1);
}

TEST_CASE("A round head keeps the row when a longer but lighter tail splits off") {
  const auto drops = track({{body(10, 90, 100)}, {body(75, 90, 60), body(10, 73, 40)}});
  CHECK(drops.column("volume") == Column{60, 40});
}
