/// When one thread takes over from the others.
#include "schedule/crew.hpp"

#include "catch.hpp"

namespace {

/// The share of 20,000 steps that one thread takes alone, from a step's milliseconds. Its work is one millisecond.
double share_alone(double together, double alone) {
  axilb::detail::Crew crew;
  int count = 0;
  for (int step = 0; step < 20000; ++step) {
    count += crew.is_alone() ? 1 : 0;
    crew.record(1, 1e-3 * (crew.is_alone() ? alone : together), 1e-3);
  }
  return count / 20000.0;
}

}  // namespace

TEST_CASE("threads share the sweeps only while that is faster") {
  CHECK(share_alone(0.55, 1) == 0);
  CHECK(share_alone(1, 1) > 0.9);
  CHECK(share_alone(4, 1.5) > 0.95);
  CHECK(share_alone(1, 1.5) < 0.05);  // The cores are shared, but two halves are still more than two thirds of one.
}
