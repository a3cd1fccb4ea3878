/// The part of the grid on which a chain of stages can run without outside help.
///
/// A chain is a functor that is handed a sweep, and calls on it, in order:
///
///     sweep.cells(stage, step, window);  // a stage on the fluid cells in a window
///     sweep.links(stage, step);          // a stage on its links
///     sweep.behind(n);                    // what follows reads the results so far up to n cells away
///     sweep.aside();                      // what follows reads them within its tied rows, up to 8 columns away
///
/// The sum of the `behind` calls so far is a stage's lag. A stage may only overwrite what earlier stages read within
/// the difference of their lags. Tied rows, which the Plan names, pass each stage together, and count as one.
#pragma once

#include "lattice/stage.hpp"
#include "support/interval.hpp"

namespace axilb::detail {

/// An interval whose ends move with the lag.
struct Trapezoid {
  Interval base;
  int begin_slope = 0;
  int end_slope = 0;

  [[nodiscard]] Interval at(int lag) const { return {base.begin + begin_slope * lag, base.end + end_slope * lag}; }
};

template <class Sweep, class Stage, class Links>
void cells_then_links(Sweep& sweep, const Stage& stage, int lag, const Links& links, const Step& step,
                      const Window& window) {
  sweep.cells(stage, step, window);
  sweep.behind(lag);
  sweep.links(links, step);
}

/// The same, for links that need nothing of the stage but its result in their home. A sweep may join the two.
template <class Sweep, class Stage, class Links>
void cells_and_links(Sweep& sweep, const Stage& stage, int lag, const Links& links, const Step& step,
                     const Window& window) {
  cells_then_links(sweep, stage, lag, links, step, window);
}

}  // namespace axilb::detail
