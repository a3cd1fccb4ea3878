/// Runs chains of stages on one rank's cells, in the loop shape of a plan.
#pragma once

#include "geometry/cell_map.hpp"
#include "schedule/pipelined.hpp"
#include "schedule/staged.hpp"

namespace axilb::detail {

/// A sweep that runs nothing, and only adds up the lags.
struct ReachCounter {
  int reach = 0;

  void behind(int rows) { reach += rows; }
  template <class Stage>
  void cells(const Stage& /*stage*/, const Step& /*step*/, const Window& /*window*/) const {}
  template <class Stage>
  void links(const Stage& /*stage*/, const Step& /*step*/) const {}
};

/// The rows that information travels in a chain.
template <class Chain>
int reach_of(const Chain& chain) {
  ReachCounter counter;
  chain(counter);
  return counter.reach;
}

class Scheduler {
 public:
  Scheduler(const CellMap& cells, const Plan& plan, int value_bytes);

  /// `costs` has that of each row, or is empty if they are equal.
  template <class Chain>
  void run(const Chain& chain, const std::vector<int>& costs = {}) const {
    if constexpr (device_is_cpu) {
      if (plan_.shape == LoopShape::pipelined) {
        const int reach = reach_of(chain);
        return Pipeline(fluid_, plan_, columns_, lean_)
            .run(chain, reach, computed_, cut_bands(owned_, plan_.bands, 2 * reach, costs));
      }
    }
    Staged sweep = staged();
    chain(sweep);
  }

  /// For stages that gain nothing from a pipeline.
  [[nodiscard]] Staged staged() const { return {fluid_, plan_.shape, computed_}; }

  [[nodiscard]] const Plan& plan() const { return plan_; }

  /// The mask of the rank's own rows.
  [[nodiscard]] View<const unsigned char**> solid() const;

 private:
  Plan plan_;
  FluidCells fluid_;
  Trapezoid computed_;  ///< the rows that can be computed without news from other ranks
  Rows owned_;
  int columns_;
  int lean_;
};

}  // namespace axilb::detail
