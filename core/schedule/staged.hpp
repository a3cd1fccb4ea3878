/// The staged schedule: one parallel_for over the grid for each stage.
#pragma once

#include "parallel/launch.hpp"
#include "schedule/plan.hpp"
#include "schedule/row_loop.hpp"
#include "schedule/trapezoid.hpp"

namespace axilb::detail {

/// A GPU then gets the functor as an argument. By default a large one goes through constant memory, for which the host
/// has to wait.
template <class Policy>
auto lightly(const Policy& policy) {
  return Kokkos::Experimental::require(policy, Kokkos::Experimental::WorkItemProperty::HintLightWeight);
}

/// HIP would otherwise compile for blocks of 1024 threads, which spill registers and leave a small grid too few blocks.
using SmallBlocks = Kokkos::LaunchBounds<256, 1>;
using Items = Kokkos::RangePolicy<Device, Kokkos::IndexType<std::int64_t>, SmallBlocks>;

/// The cells of a window as work items. Neighbouring items are neighbours along z, so a GPU's loads coalesce.
struct CellsOf {
  Window window;

  [[nodiscard]] Items items() const { return {0, std::int64_t{window.rows.count()} * window.columns.count()}; }

  KOKKOS_FORCEINLINE_FUNCTION Cell operator[](std::int64_t item) const {
    return {window.rows.begin + static_cast<int>(item / window.columns.count()),
            window.columns.begin + static_cast<int>(item % window.columns.count())};
  }
};

struct NoLinks {};

/// One work item for each cell, which then also applies the links whose home that is.
template <class Cells, class Stage, class Links = NoLinks>
struct EachCell {
  Cells cells;
  CellKinds kinds;
  Step step;
  Stage stage;
  Links links{};
  PausedColumns paused{};

  KOKKOS_FUNCTION void operator()(std::int64_t item) const {
    const Cell cell = cells[item];
    if (paused(cell.column)) return;
    if (!kinds.is_solid(cell)) stage.row(step, cell.row)(cell.column);
    if constexpr (!std::is_same_v<Links, NoLinks>) {
      if (kinds.may_have_links(cell)) links.links.apply_at(links, step, cell);
    }
  }
};

template <class Stage>
struct EachLink {
  Stage stage;
  Step step;
  PausedColumns paused;

  KOKKOS_FUNCTION void operator()(int item) const {
    if (!paused(stage.links[item].home.column)) stage(step, stage.links[item]);
  }
};

class Staged {
 public:
  Staged(const FluidCells& fluid, LoopShape shape, Trapezoid rows)
      : fluid_(fluid), by_cells_(works_by_cells(shape)), rows_(rows) {}

  void behind(int cells) { lag_ += cells; }
  void aside() const {}

  template <class Stage>
  void cells(const Stage& stage, const Step& step, const Window& window) const {
    if constexpr (device_is_cpu) {
      if (const Rows rows = window.rows & due(); !by_cells_ && !rows.empty() && !window.columns.empty()) {
        launch(Stage::label, Kokkos::RangePolicy<Device>(rows.begin, rows.end), [&](int row) {
          if (fluid_.active.empty()) run_on_fluid(fluid_, stage, step, row, window.columns);
          for (const Interval part : fluid_.active) run_on_fluid(fluid_, stage, step, row, window.columns & part);
        });
        return;
      }
    }
    each_cell(stage, NoLinks{}, step, window);
  }

  template <class Stage>
  void links(const Stage& stage, const Step& step) const {
    const Interval items = stage.links.within(due());
    if (items.empty()) return;
    launch(Stage::label, lightly(Kokkos::RangePolicy<Device, SmallBlocks>(items.begin, items.end)),
           EachLink<Stage>{stage, step, fluid_.paused});
  }

  /// By cells, it takes one launch.
  template <class Stage, class Links>
  friend void cells_and_links(Staged& sweep, const Stage& stage, int lag, const Links& links, const Step& step,
                              const Window& window) {
    if constexpr (device_is_cpu) {
      if (!sweep.by_cells_) return cells_then_links(sweep, stage, lag, links, step, window);
    }
    sweep.each_cell(stage, links, step, window);
    sweep.behind(lag);
  }

  /// The rows on which a stage can run now.
  [[nodiscard]] Rows due() const { return rows_.at(lag_); }

 protected:
  [[nodiscard]] const CellKinds& kinds() const { return fluid_.kinds; }

 private:
  template <class Stage, class Links>
  void each_cell(const Stage& stage, const Links& links, const Step& step, const Window& window) const {
    const CellsOf cells{{window.rows & due(), window.columns}};
    if (cells.window.rows.empty() || cells.window.columns.empty()) return;
    launch(Stage::label, lightly(cells.items()),
           EachCell<CellsOf, Stage, Links>{cells, kinds(), step, stage, links, fluid_.paused});
  }

  const FluidCells& fluid_;
  bool by_cells_;
  Trapezoid rows_;
  int lag_ = 0;
};

}  // namespace axilb::detail
