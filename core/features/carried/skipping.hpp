/// A feature's stage on cells that has nothing to do within a calm fluid.
#pragma once

#include "models/two_fluid/purity.hpp"
#include "schedule/any_stage.hpp"

namespace axilb::detail::two_fluid {

/// `Work` has `row(step, j)`, which gives a functor of a column or a pack. In an `idle` fluid, that must leave all as
/// it is, or write only what nothing depends on.
///
/// A stage among the properties comes before the links note that a pack has become calm. So it works once more there,
/// and then has its row `clear(columns)` what later stages no longer write.
template <class Work>
struct SkippingStage {
  using Number = typename Work::Number;
  static constexpr const char* label = Work::label;
  static constexpr bool vectorises = true;

  Work work;
  Purity purity;
  Fluids idle;

  struct Cells {
    const SkippingStage& stage;
    const Step& step;
    int row;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { stage.work.row(step, row)(z); }

    void along(Interval columns) const {
      const PurityRow flags = stage.purity.row(row);
      for_each_run<Number>(columns, flags.calm, Work::clears ? flags.constant : flags.calm,
                           [&](Filling filling, Interval run) {
                             if (!stage.idle.hold(filling)) stage.busy_run(step, row, run);
                           });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const { return {*this, step, j}; }

  [[gnu::noinline, gnu::flatten]] void busy_run(const Step& step, int j, Interval columns) const {
    const auto nodes = work.row(step, j);
    for_each_pack<Number>(columns, nodes);
    if constexpr (Work::clears) {
      for_each_run<Number>(columns, purity.row(j).calm, purity.row(j).calm, [&](Filling filling, Interval run) {
        if (idle.hold(filling)) nodes.clear(run);
      });
    }
  }
};

template <class Work>
AnyStage skipping(const Work& work, const Purity& purity, Fluids idle) {
  return AnyStage::on_cells(SkippingStage<Work>{work, purity, idle});
}

template <class Number>
void clear_run(const PlaneRow<Number>& field, Interval columns) {
  std::fill_n(&field[columns.begin], columns.count(), Number(0));
}

}  // namespace axilb::detail::two_fluid
