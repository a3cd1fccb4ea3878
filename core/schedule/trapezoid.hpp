/// The part of the grid on which a chain of stages can run without outside help.
///
/// A chain is a functor that is handed a sweep, and calls on it, in order:
///
///     sweep.cells(stage, step, window);  // a stage on the fluid cells in a window
///     sweep.links(stage, step);          // a stage on its links
///     sweep.behind(n);                    // what follows reads the results so far up to n cells away
///
/// The sum of the `behind` calls so far is a stage's lag. A stage may only overwrite what earlier stages read within
/// the difference of their lags.
#pragma once

#include "support/interval.hpp"

namespace axilb::detail {

/// An interval whose ends move with the lag.
struct Trapezoid {
  Interval base;
  int begin_slope = 0;
  int end_slope = 0;

  [[nodiscard]] Interval at(int lag) const { return {base.begin + begin_slope * lag, base.end + end_slope * lag}; }
};

}  // namespace axilb::detail
