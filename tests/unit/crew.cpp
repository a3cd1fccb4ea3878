/// When one thread takes over from the others.
#include "schedule/crew.hpp"

#include <Kokkos_Core.hpp>
#include <algorithm>
#include <atomic>
#include <vector>

#include "catch.hpp"
#include "parallel/threads.hpp"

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

TEST_CASE("a shared loop takes each item once, and in one part if the threads give way", "[bits]") {
  const bool gives_way = GENERATE(true, false);
  const int count = GENERATE(0, 1, 2, 7, 100);
  std::vector<int> visits(count + 6, 0), wanted = visits;
  std::fill_n(wanted.begin() + 3, count, 1);
  std::atomic<int> parts = 0;
  axilb::detail::let_threads_give_way(gives_way);
  axilb::detail::share_among_threads("axilb::test", 3, 3 + count, [&](std::int64_t begin, std::int64_t end) {
    ++parts;
    for (std::int64_t item = begin; item < end; ++item) ++visits[item];
  });
  CHECK(visits == wanted);
  CHECK(parts == std::min(count, gives_way ? 1 : Kokkos::DefaultHostExecutionSpace().concurrency()));
}
