/// The staged schedule: one parallel_for over the grid for each stage.
#pragma once

#include "schedule/plan.hpp"
#include "schedule/row_loop.hpp"
#include "schedule/trapezoid.hpp"

namespace axilb::detail {

/// One work item for each cell. Neighbouring items are neighbours along z, so a GPU's loads coalesce.
template <class Stage>
struct EachCell {
  Stage stage;
  Step step;
  Window window;
  View<unsigned char**> solid;

  KOKKOS_FUNCTION void operator()(std::int64_t item) const {
    const int row = window.rows.begin + static_cast<int>(item / window.columns.count());
    const int column = window.columns.begin + static_cast<int>(item % window.columns.count());
    if (solid(row, column) == 0) stage.row(step, row)(column);
  }
};

template <class Stage>
struct EachLink {
  Stage stage;
  Step step;

  KOKKOS_FUNCTION void operator()(int item) const { stage(step, stage.links[item]); }
};

class Staged {
 public:
  Staged(const FluidCells& fluid, LoopShape shape, Trapezoid rows) : fluid_(fluid), shape_(shape), rows_(rows) {}

  void behind(int cells) { lag_ += cells; }

  template <class Stage>
  void cells(const Stage& stage, const Step& step, Window window) const {
    window.rows = window.rows & rows_.at(lag_);
    if (window.rows.empty() || window.columns.empty()) return;
    if constexpr (device_is_cpu) {
      if (shape_ != LoopShape::cells) {
        Kokkos::parallel_for(Stage::label, Kokkos::RangePolicy<Device>(window.rows.begin, window.rows.end),
                             [&](int row) { run_on_fluid(fluid_, stage, step, row, window.columns); });
        return;
      }
    }
    const std::int64_t count = std::int64_t{window.rows.count()} * window.columns.count();
    Kokkos::parallel_for(Stage::label, Kokkos::RangePolicy<Device, Kokkos::IndexType<std::int64_t>>(0, count),
                         EachCell<Stage>{stage, step, window, fluid_.solid});
  }

  template <class Stage>
  void links(const Stage& stage, const Step& step) const {
    const Interval items = stage.links.within(rows_.at(lag_));
    if (items.empty()) return;
    Kokkos::parallel_for(Stage::label, Kokkos::RangePolicy<Device>(items.begin, items.end),
                         EachLink<Stage>{stage, step});
  }

 private:
  const FluidCells& fluid_;
  LoopShape shape_;
  Trapezoid rows_;
  int lag_ = 0;
};

}  // namespace axilb::detail
