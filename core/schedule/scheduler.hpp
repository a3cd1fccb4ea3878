/// Runs chains of stages on one rank's cells, in the loop shape of a plan.
#pragma once

#include "geometry/cell_map.hpp"
#include "parallel/threads.hpp"
#include "schedule/crew.hpp"
#include "schedule/fused.hpp"
#include "schedule/pipelined.hpp"
#include "schedule/trial.hpp"

namespace axilb::detail {

/// A sweep that runs nothing, and only adds up the lags.
struct ReachCounter {
  int reach = 0;

  void behind(int rows) { reach += rows; }
  void aside() const {}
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
    run_on(fluid_, chain, costs);
  }

  /// From now on, `run_steps` takes only these columns. None of them may depend on the others.
  void confine(const std::vector<Interval>& columns);

  /// Runs a chain of so many steps, of a model that has a stage for one pass.
  template <class Chain, class Examination>
  void run_steps(const Chain& chain, int steps, const std::vector<int>& costs, const Examination& examination) {
    if (plan_.on_trial) Kokkos::fence();
    const Kokkos::Timer timer;
    if (plan_.shape == LoopShape::fused) {
      Fused<Examination> sweep(staged(), *tiling_, examination);
      chain(sweep);
    } else {
      const double work = run_on(stepped_, chain, costs);
      if (plan_.depth_alone > 0) crew_.record(steps, timer.seconds(), work);
      let_threads_give_way(crew_.is_alone());
    }
    if (plan_.on_trial) judge(timer, steps);
  }

  /// The most steps in the next chain.
  [[nodiscard]] int depth() const {
    if (crew_.is_alone()) return plan_.depth_alone;
    return plan_.on_trial ? std::min(plan_.depth, Trial::steps_per_sweep) : plan_.depth;
  }

  /// Those of the next chain.
  [[nodiscard]] int bands() const { return crew_.is_alone() ? 1 : plan_.bands; }

  /// For stages that gain nothing from a pipeline.
  [[nodiscard]] Staged staged() const { return {fluid_, plan_.shape, computed_}; }

  [[nodiscard]] const Plan& plan() const { return plan_; }

  /// The mask of the rank's own rows.
  [[nodiscard]] View<const unsigned char**> solid() const { return solid_; }

 private:
  /// Returns what Pipeline::run does.
  template <class Chain>
  double run_on(const FluidCells& fluid, const Chain& chain, const std::vector<int>& costs) const {
    if constexpr (device_is_cpu) {
      if (plan_.shape == LoopShape::pipelined) {
        const int reach = reach_of(chain);
        return Pipeline(fluid, plan_, strips_, columns_, lean_)
            .run(chain, reach, cut_bands(strips_.over(owned_), bands(), 2 * reach, strips_.summed(costs)),
                 costs.empty());
      }
    }
    Staged sweep(fluid, plan_.shape, computed_);
    chain(sweep);
    return 0.0;
  }

  void judge(const Kokkos::Timer& timer, int steps);

  Plan plan_;
  FluidCells fluid_, stepped_;
  View<unsigned char**> solid_;
  std::unique_ptr<Tiling> tiling_;
  Trial trial_;
  Crew crew_;
  Trapezoid computed_;  ///< the rows that can be computed without news from other ranks
  Strips strips_;
  Rows owned_;
  int columns_;
  int lean_;
};

}  // namespace axilb::detail
