/// The fused schedule, for GPUs: two stages in one pass over memory.
///
/// A team marches through a tile, row by row, and keeps what the first stage finds in a few rows of scratch memory.
/// The second stage overwrites the state in place, so a team must not read another's. Hence a small kernel runs first,
/// and leaves the first stage's results in memory for the rims: the edges of the tiles, and the cells with links.
///
/// A stage for one pass has
///
///     Real, planes, ahead               what the first stage finds for a cell; how many rows ahead the second reads it
///     stored(cell, plane)               that value in memory
///     find(step, cell, nearby)          the first stage, into `nearby.here`
///     finish(step, cell, nearby)        the second stage
#pragma once

#include "schedule/staged.hpp"

namespace axilb::detail {

struct Tiles {
  int rows = 0;  ///< of the grid, as are the columns
  int columns = 0;
  int height = 1;
  int width = 1;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION int in_a_row() const { return (columns + width - 1) / width; }
  [[nodiscard]] int count() const { return in_a_row() * ((rows + height - 1) / height); }

  KOKKOS_FORCEINLINE_FUNCTION Window operator[](int index) const {
    const Cell first{index / in_a_row() * height, index % in_a_row() * width};
    return {Rows{first.row, first.row + height} & Rows{0, rows},
            Interval{first.column, first.column + width} & Interval{0, columns}};
  }

  /// Whether a cell lies in a tile and not on its edge.
  static KOKKOS_FORCEINLINE_FUNCTION bool is_within(const Window& tile, Cell cell) {
    return cell.row > tile.rows.begin && cell.row + 1 < tile.rows.end && cell.column > tile.columns.begin &&
           cell.column + 1 < tile.columns.end;
  }
};

struct RimCell {
  Cell home;
};

/// The tiles of a rank, and their rims.
struct Tiling {
  Tiling(const CellMap& cells, const Plan& plan);

  struct Rims {
    RowList<RimCell> list;

    KOKKOS_FORCEINLINE_FUNCTION Cell operator[](std::int64_t item) const { return list[static_cast<int>(item)].home; }
  };

  Tiles tiles;
  Rims rims;
};

/// The rows that a team keeps: those that a row reads, and one that a faster thread may already be writing.
template <class Stage>
constexpr int ring_rows = 3 + Stage::ahead;

template <class Stage>
constexpr int scratch_bytes_per_column = int{sizeof(typename Stage::Real) * Stage::planes * ring_rows<Stage>};

template <class Stage, class Examination>
struct March {
  using Real = typename Stage::Real;
  using Policy = Kokkos::TeamPolicy<Device, Kokkos::LaunchBounds<widest_fused_tile, Stage::planes == 1 ? 2 : 1>>;

  Tiles tiles;
  Rows rows;
  CellKinds kinds;
  Step step;
  Stage stage;
  Examination examination;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION int bytes() const {
    return scratch_bytes_per_column<Stage> * (tiles.width + 2);
  }

  KOKKOS_FUNCTION void operator()(const typename Policy::member_type& team) const {
    const Window tile = tiles[team.league_rank()];
    const Rows mine = tile.rows & rows;
    if (mine.empty()) return;
    Real* const ring = static_cast<Real*>(team.team_shmem().get_shmem(bytes())) + 1 - tile.columns.begin;
    const int spacing = tiles.width + 2;
    const auto slot = [=](int row) {
      return ring + (row + ring_rows<Stage>) % ring_rows<Stage> * Stage::planes * spacing;
    };
    const int first = tile.columns.begin + team.team_rank();

    for (int row = mine.begin - 1 - Stage::ahead; row < mine.end; ++row) {
      const int front = row + Stage::ahead;
      for (int z = first; z < tile.columns.end; z += team.team_size())
        fill(tile, {front, z}, {nullptr, slot(front), nullptr, spacing});
      team.team_barrier();
      if (row < mine.begin) continue;
      for (int z = first; z < tile.columns.end; z += team.team_size()) {
        if (kinds.is_solid({row, z})) continue;
        stage.finish(step, {row, z}, {slot(row - 1), slot(row), slot(row + 1), spacing});
        if (step.is_examined) examination.row({1 - step.parity, step.number + 1}, row)(z);
      }
    }
  }

  /// Brings the first stage's results for a cell into scratch memory, and those for the cells beside the tile.
  KOKKOS_FORCEINLINE_FUNCTION void fill(const Window& tile, Cell cell, const Nearby<Real>& nearby) const {
    if (Tiles::is_within(tile, cell) && !kinds.may_have_links(cell)) {
      if (!kinds.is_solid(cell)) stage.find(step, cell, nearby);
      return;
    }
    const int last = cell.column + (cell.column + 1 == tile.columns.end ? 1 : 0);
    for (int z = cell.column - (cell.column == tile.columns.begin ? 1 : 0); z <= last; ++z) {
      for (int plane = 0; plane < Stage::planes; ++plane)
        nearby.here[plane * nearby.spacing + z] = stage.stored({cell.row, z}, plane);
    }
  }
};

/// The march also examines the state's health where a step asks for it, which spares a launch.
template <class Examination>
class Fused : public Staged {
 public:
  static constexpr bool fuses = true;

  Fused(const Staged& staged, const Tiling& tiling, const Examination& examination)
      : Staged(staged), tiling_(tiling), examination_(examination) {}

  /// As `cells_and_links`, on the rims alone.
  template <class Stage, class Links>
  void rims(const Stage& stage, int lag, const Links& links, const Step& step) {
    if (const Interval items = tiling_.rims.list.within(due()); !items.empty()) {
      Kokkos::parallel_for("axilb::fused::rims", lightly(Items(items.begin, items.end)),
                           EachCell<Tiling::Rims, Stage, Links>{tiling_.rims, kinds(), step, stage, links});
    }
    behind(lag);
  }

  template <class Stage>
  void march(const Stage& stage, const Step& step) const {
    const March<Stage, Examination> march{tiling_.tiles, due(), kinds(), step, stage, examination_};
    typename March<Stage, Examination>::Policy teams(tiling_.tiles.count(), device_is_cpu ? 1 : tiling_.tiles.width);
    constexpr int alignment = 16;
    teams.set_scratch_size(0, Kokkos::PerTeam(march.bytes() + alignment));
    Kokkos::parallel_for("axilb::fused::march", lightly(teams), march);
  }

 private:
  const Tiling& tiling_;
  const Examination& examination_;
};

}  // namespace axilb::detail
