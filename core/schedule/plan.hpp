/// The loop shape in which the stages run. No choice here changes a bit of the result.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "axilb/solver.hpp"
#include "support/interval.hpp"

namespace axilb::detail {

enum class LoopShape {
  cells,      ///< staged, one work item per cell: for GPUs
  rows,       ///< staged, one vector loop per row
  pipelined,  ///< bands of rows, several steps per sweep
  fused,      ///< tiles, with one pass over memory for each step: for GPUs
};

constexpr bool works_by_cells(LoopShape shape) { return shape == LoopShape::cells || shape == LoopShape::fused; }

/// That of its schedule.
constexpr const char* name_of(LoopShape shape) {
  if (shape == LoopShape::fused) return "fused";
  return shape == LoopShape::pipelined ? "pipelined" : "staged";
}

constexpr int widest_fused_tile = 256;

struct Plan {
  LoopShape shape = LoopShape::rows;
  int depth = 1;             ///< the most steps in a sweep, and between two exchanges of halos
  int bands = 1;             ///< pipelined: the bands of rows that run side by side
  int depth_alone = 0;       ///< and the depth if one thread takes over from them; 0 if none may
  int tile_width = 0;        ///< the columns in a tile; pipelined: 0 for whole rows
  int tile_height = 0;       ///< fused: its rows
  bool on_trial = false;     ///< fused gives way to cells if those prove faster
  int halo = 0;              ///< the rows that a rank copies from each neighbour
  std::vector<Rows> ties{};  ///< those of the Workload
};

/// Choices that tests and benchmarks impose. They are lowered where the grid is too small for them.
struct Tuning {
  std::optional<LoopShape> shape;
  std::optional<int> depth;
  std::optional<int> bands;
  std::optional<int> tile_width;
  std::optional<int> tile_height{};
  bool on_trial = false;
};

/// Sweeps end at every multiple of this step number.
constexpr int longest_sweep = 16;

/// The longest interval, up to this many steps, that whole sweeps fill. Whatever ends a sweep early costs speed.
std::int64_t whole_sweeps(double steps);

/// The most threads that a grid of so many cells keeps busy.
int threads_worth(int nz, int rows);

/// What the plan depends on.
struct Workload {
  int nz = 0;
  int rows = 0;  ///< of the thinnest rank
  int bytes_per_node = 0;
  int reach = 0;          ///< the rows that information travels in a step
  int scratch_bytes = 0;  ///< that one pass needs for a column; 0 if the model has none
  int threads = 1;
  bool on_gpu = false;
  bool can_pipeline = true;
  bool has_halos = false;
  std::vector<Rows> ties{};  ///< rows of the grid in which information travels to all others within one stage
  bool is_uniform = false;   ///< all rows cost the same
};

/// The rows of halo that `depth` steps spoil. In-place streaming stores a row's populations in its neighbours too,
/// which costs one more row at the start and one at the end. Each step may also leap over one tie.
int halo_rows(const Workload& work, int depth);

/// The first row of each band. The bands have about equal costs, but no band between two others is thinner than
/// `thinnest`, and none at an end is thinner than half of that. Without costs, all rows cost the same.
std::vector<int> cut_bands(Rows rows, int bands, int thinnest, const std::vector<int>& costs);

/// Throws InputError if a rank has too few rows.
Plan make_plan(const Workload& work, Schedule schedule, const Tuning& tuning);

}  // namespace axilb::detail
