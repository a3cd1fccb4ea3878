/// The numbers that each column has for a thin thread.
#pragma once

#include "features/thin_threads/equations.hpp"
#include "schedule/any_stage.hpp"

namespace axilb::detail::two_fluid {

/// The rows of the feature's plane, which last from step to step.
namespace kept {
enum Row {
  radius,    ///< h where a thread is carried, and else 0
  grip,      ///< η
  handed,    ///< Ê
  along,     ///< a polymer's X
  around,    ///< its Y
  is_known,  ///< 1 once those two have been found
  rows
};
}

/// All of a step's lines: those that the model reads, and then the stages' own.
template <class Number>
struct ThreadLines {
  using Core = ThreadCore<Number>;

  enum Line {
    radius = Core::lines,
    spread,
    is_free,  ///< 1 if the column's core holds no solid
    old,      ///< the kept rows, as the step found them
    lines = old + int{kept::rows}
  };

  Core core;
  Plane<Number> state;
  int columns;
  bool wraps;

  ThreadLines(const Core& its_core, const Plane<Number>& its_state, const Setup& setup)
      : core(its_core), state(its_state), columns(setup.grid.nz), wraps(is_a<Periodic>(&setup.sides.z_min)) {}

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION PlaneRow<Number> operator[](int line) const { return core[line]; }

  /// If some columns reach an end, this fills the ghost column that copies it, in so many lines.
  KOKKOS_FORCEINLINE_FUNCTION void fill_ghosts(Interval some, int first, int count) const {
    for (int line = first; line < first + count; ++line) {
      if (some.begin == 0) core[line][wraps ? columns : -1] = core[line][0];
      if (some.end == columns) core[line][wraps ? -1 : columns] = core[line][columns - 1];
    }
  }
};

/// A stage on the first row that works on whole columns of the core. `Work` has `at(z)` and `after(columns)`.
template <class Work>
struct ColumnStage {
  static constexpr const char* label = Work::label;
  static constexpr bool vectorises = true;

  Work work;

  struct Cells {
    const Work& work;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      work.at(z);
      work.after({z, z + 1});
    }

    void along(Interval columns) const {
      for_each_pack<typename Work::Number>(columns, [&](auto z) { work.at(z); });
      work.after(columns);
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& /*step*/, int /*j*/) const { return {work}; }
};

/// It may read the neighbouring columns of what the stages before it have written.
template <class Work>
AnyStage on_columns(const Work& work) {
  return AnyStage([stage = ColumnStage<Work>{work}](auto& sweep, const Step& step, const Window& all) {
    sweep.aside();
    sweep.cells(stage, step, {{0, 1}, all.columns});
  });
}

}  // namespace axilb::detail::two_fluid
