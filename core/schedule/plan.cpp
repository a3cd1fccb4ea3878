#include "schedule/plan.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <set>
#include <string>

namespace axilb::detail {
namespace {

constexpr double mebibyte = 1 << 20;

/// The caches that a thread can count on, in bytes.
struct Caches {
  double own = 0;
  double all = 0;  ///< with some of its share of the last level, which others use too
};

Caches caches() {
  double own = 0;
  double shared = 0;
#ifdef _SC_LEVEL3_CACHE_SIZE
  own = static_cast<double>(sysconf(_SC_LEVEL2_CACHE_SIZE));
  shared = static_cast<double>(sysconf(_SC_LEVEL3_CACHE_SIZE)) / static_cast<double>(sysconf(_SC_NPROCESSORS_ONLN));
#endif
  return {own, std::max(own + std::min(shared / 2, 6 * mebibyte), mebibyte)};
}

/// In narrower tiles the processor's prefetching starts too late, which costs more than the cache saves.
constexpr int narrowest_tile = 1024;

/// The columns whose rows in flight fit in a cache.
double columns_that_fit(const Workload& work, int depth, double cache) {
  return cache / (std::min(work.reach * depth + 3, work.rows) * work.bytes_per_node);
}

/// More bands than fit would cost the pipeline, which gains more than they do.
int choose_bands(const Workload& work, int strips) {
  return std::clamp(strips / (2 * work.reach), 1, std::min(work.threads, threads_worth(work.nz, work.rows)));
}

/// A deep sweep saves traffic to memory, but its wedges and halos are work that is shared badly or done twice.
int choose_depth(const Workload& work, int bands) {
  int depth = longest_sweep;
  while (depth > 4 && columns_that_fit(work, depth, caches().all) < std::min(work.nz, narrowest_tile)) depth /= 2;
  if (1.0 * work.nz * work.rows * work.bytes_per_node < bands * caches().all) {  // Memory is out of the picture.
    while (depth > 4 && columns_that_fit(work, depth, caches().own / 2) < work.nz) depth /= 2;
  }
  if (bands > 1 || work.has_halos) {
    const int least_band = work.has_halos ? 12 : work.is_uniform ? 4 : 8;  // Uniform wedges keep all threads busy.
    while (depth > 1 && least_band * work.reach * depth > work.rows / bands) depth /= 2;
  }
  return depth;
}

/// The widest tiles of equal width that fit.
int choose_tile_width(const Workload& work, int depth) {
  const double widest = std::max<double>(narrowest_tile, columns_that_fit(work, depth, caches().all));
  if (work.nz <= 1.5 * widest) return 0;
  const int tiles = static_cast<int>(work.nz / widest) + 1;
  return ((work.nz + tiles - 1) / tiles + 15) / 16 * 16;
}

/// Where there are rows to spare, each thread gets several bands, so that a fast one can take some from a slow one.
int bands_per_thread(const Workload& work, const Plan& plan, int strips) {
  return plan.bands == 1 ? 1 : std::clamp(strips / plan.bands / (8 * work.reach * plan.depth), 1, 8);
}

/// Tiles of equal width, in whole warps, whose rows fit in the scratch memory that every GPU gives a team.
int choose_fused_width(const Workload& work) {
  const int scratch = (work.on_gpu ? 40 : 31) * 1024;  // On a CPU, Kokkos 5 gives less.
  const int widest = std::min(widest_fused_tile, (scratch / work.scratch_bytes - 2) / 64 * 64);
  const int tiles = (work.nz + widest - 1) / widest;
  return ((work.nz + tiles - 1) / tiles + 31) / 32 * 32;
}

/// High tiles have less rim, but a large GPU needs some thousand of them.
int choose_fused_height(const Workload& work, int width) {
  return static_cast<int>(std::clamp(1.0 * work.rows * work.nz / width / 1024, 16.0, 64.0));
}

LoopShape shape_for(const Workload& work, Schedule schedule) {
  if (schedule == Schedule::fused || (schedule == Schedule::automatic && work.on_gpu)) return LoopShape::fused;
  return schedule == Schedule::staged ? LoopShape::rows : LoopShape::pipelined;
}

/// How many fewer strips than rows the grid has.
int rows_joined(const Workload& work) {
  std::set<int> joined;
  for (const Rows tie : work.ties) {
    for (int row = tie.begin + 1; row < tie.end; ++row) joined.insert(row);
  }
  return static_cast<int>(joined.size());
}

int deepest_halo(const Workload& work) {
  if (const int least = work.reach + 2; work.rows < least) {
    throw InputError(
        fmt::format("the grid has too few rows for so many MPI ranks: one gets {}, and each needs {}; use fewer ranks",
                    work.rows, least));
  }
  int depth = longest_sweep;
  while (depth > 1 && halo_rows(work, depth) > work.rows) --depth;
  return depth;
}

}  // namespace

int threads_worth(int nz, int rows) {
  constexpr double least_nodes = 1500;  // With fewer, a thread waits for the others longer than it works.
  constexpr int least_rows = 4;
  return static_cast<int>(std::max(1.0, std::min(1.0 * nz * rows / least_nodes, 1.0 * rows / least_rows)));
}

int halo_rows(const Workload& work, int depth) {
  int leap = 0;
  for (const Rows tie : work.ties) leap = std::max(leap, tie.count() - 1);
  return work.reach * depth + std::min(leap * depth, rows_joined(work)) + 2;
}

std::int64_t whole_sweeps(double steps) {
  std::int64_t unit = longest_sweep;
  while (unit > 1 && static_cast<double>(unit) > steps) unit /= 2;
  return unit * std::max<std::int64_t>(1, static_cast<std::int64_t>(steps) / unit);
}

std::vector<int> cut_bands(Rows rows, int bands, int thinnest, const std::vector<int>& costs) {
  std::vector<int> cuts{rows.begin};
  if (bands == 1) return cuts;
  std::vector<std::int64_t> sums{0};
  for (int row = rows.begin; row < rows.end; ++row) sums.push_back(sums.back() + 1 + (costs.empty() ? 0 : costs[row]));
  for (int band = 1; band < bands; ++band) {
    const auto even =
        static_cast<int>(std::lower_bound(sums.begin(), sums.end(), sums.back() * band / bands) - sums.begin());
    const int lowest = cuts.back() + (band == 1 ? thinnest / 2 : thinnest);
    cuts.push_back(
        std::min(std::max(rows.begin + even, lowest), rows.end - thinnest / 2 - (bands - 1 - band) * thinnest));
  }
  return cuts;
}

Plan make_plan(const Workload& work, Schedule schedule, const Tuning& tuning) {
  Plan plan;
  plan.ties = work.ties;
  const int strips = work.rows - rows_joined(work);
  plan.shape = tuning.shape.value_or(shape_for(work, schedule));
  plan.bands = std::max(1, tuning.bands.value_or(choose_bands(work, strips)));
  // The wedges on either side of a band must not meet.
  const int deepest_band = plan.bands == 1 ? longest_sweep : strips / plan.bands / (2 * work.reach);
  if (plan.shape == LoopShape::pipelined && (!work.can_pipeline || deepest_band < 1)) plan.shape = LoopShape::rows;
  if (plan.shape == LoopShape::fused && work.scratch_bytes == 0) plan.shape = LoopShape::rows;
  if (work.on_gpu && plan.shape != LoopShape::fused) plan.shape = LoopShape::cells;
  if (plan.shape == LoopShape::fused) {
    const int width = choose_fused_width(work);
    plan.tile_width = std::min(width, tuning.tile_width.value_or(0) > 0 ? *tuning.tile_width : width);
    plan.tile_height = std::max(1, tuning.tile_height.value_or(choose_fused_height(work, plan.tile_width)));
    plan.on_trial = tuning.on_trial || (!tuning.shape && schedule == Schedule::automatic);
  }
  if (plan.shape != LoopShape::pipelined) plan.bands = 1;

  plan.depth = std::clamp(tuning.depth.value_or(choose_depth(work, plan.bands)), 1, longest_sweep);
  if (work.has_halos) plan.depth = std::min(plan.depth, deepest_halo(work));
  if (plan.shape == LoopShape::pipelined) {
    plan.depth = std::min(plan.depth, deepest_band);
    if (!tuning.bands) plan.bands *= bands_per_thread(work, plan, strips);
    if (!tuning.bands && !tuning.depth && !work.has_halos && plan.bands > 1) plan.depth_alone = choose_depth(work, 1);
    plan.tile_width = std::max(0, tuning.tile_width.value_or(choose_tile_width(work, plan.depth)));
  }
  return plan;
}

}  // namespace axilb::detail
