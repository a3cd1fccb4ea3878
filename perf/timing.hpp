/// Times work that all ranks do together.
#pragma once

#include <algorithm>
#include <chrono>
#include <limits>
#include <vector>

#include "parallel/communicator.hpp"

namespace axilb::perf {

/// The seconds that the slowest rank takes, in the best of some repeats. The work must end with a fence.
template <class Work>
double best_time(const detail::Communicator& ranks, int repeats, const Work& work) {
  const auto slowest = [&ranks](double seconds) {
    const std::vector<double> all = ranks.gather(std::vector{seconds});
    return *std::max_element(all.begin(), all.end());
  };
  double best = std::numeric_limits<double>::infinity();
  slowest(0.0);  // The ranks start together.
  for (int repeat = 0; repeat < repeats; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best = std::min(best, slowest(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()));
  }
  return best;
}

}  // namespace axilb::perf
