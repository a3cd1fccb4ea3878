/// The regions of gas that have a pressure of their own. Every rank knows those of the whole grid.
#pragma once

#include <vector>

#include "boundaries/state.hpp"
#include "geometry/regions.hpp"

namespace axilb::detail::two_fluid {

struct GasRegion {
  bool is_held = false;  ///< at the pressure of the inlet that feeds it
  double anchor = 0.0;   ///< a z within it, from which its positions are counted
};

struct GasMap {
  GasMap() = default;

  /// Picks the regions from the connected cores. Its spans are then those of their cores.
  GasMap(const Setup& setup, const Regions& cores);

  std::vector<GasRegion> regions;
  std::vector<RowSpan> spans;

  /// All cells that could belong to one of them.
  [[nodiscard]] Window reach(const Setup& setup) const;

  /// The anchor of a span's region, or its periodic image that lies nearest.
  [[nodiscard]] double anchor_of(const RowSpan& span, const Setup& setup) const;

  /// For each of a rank's rows, with its halo, the spans of that row of the grid.
  [[nodiscard]] std::vector<RowSpan> spans_in(const Partition& partition, const Setup& setup) const;

  void move_window(int columns, const Setup& setup);

  void remember(BoundaryState& state) const;

  /// False if the state is older than the regions.
  bool recall(const BoundaryState& state);
};

}  // namespace axilb::detail::two_fluid
