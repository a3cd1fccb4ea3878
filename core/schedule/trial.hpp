/// Finds the faster of two loop shapes, by timing the first steps of a run in each of them in turn.
#pragma once

#include <algorithm>
#include <limits>

#include "schedule/plan.hpp"

namespace axilb::detail {

class Trial {
 public:
  static constexpr int steps_per_sweep = 4;

  [[nodiscard]] bool is_over() const { return sweeps_ == 2 * rounds; }

  /// That of the next sweep, and in the end the faster one.
  [[nodiscard]] LoopShape shape() const {
    const bool fuses = is_over() ? best_[1] <= best_[0] : sweeps_ % 2 == 1;
    return fuses ? LoopShape::fused : LoopShape::cells;
  }

  void record(double seconds_per_step) {
    double& best = best_[sweeps_++ % 2];
    best = std::min(best, seconds_per_step);
  }

 private:
  static constexpr int rounds = 2;  // The first one also loads the kernels.

  int sweeps_ = 0;
  double best_[2] = {std::numeric_limits<double>::max(), std::numeric_limits<double>::max()};
};

}  // namespace axilb::detail
