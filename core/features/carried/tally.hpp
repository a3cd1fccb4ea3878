/// Adds up, in each cell, what has left it through walls and sides.
#pragma once

#include "boundaries/links.hpp"
#include "lattice/link_list.hpp"
#include "schedule/any_stage.hpp"

namespace axilb::detail::two_fluid {

/// A cell takes all its ways out in one work item, so that no two add to its tally at once.
struct WaysOut {
  Cell home;
  int directions = 0;  ///< a bit for each

  [[nodiscard]] std::optional<RunKey> run_key() const { return RunKey{directions}; }
};

/// The cells must come in order.
inline void add_way_out(std::vector<WaysOut>& cells, Cell home, int direction) {
  if (cells.empty() || cells.back().home.row != home.row || cells.back().home.column != home.column)
    cells.push_back({home});
  cells.back().directions |= 1 << direction;
}

/// `leaving(home, c, z)` is what the cell z columns on has lost in the direction c, per volume.
template <class Number, class Leaving>
struct TallyStage {
  static constexpr const char* label = "axilb::carried::tally";

  LinkList<WaysOut> links;
  Plane<Number> entered;
  Leaving leaving;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& /*step*/, const WaysOut& cell) const { add(cell, 0); }

  [[gnu::noinline, gnu::flatten]] void along(const Step& /*step*/, const WaysOut cell, Interval offsets) const {
    for_each_pack<Number>(offsets, [&](auto z) { add(cell, z); });
  }

  template <class Column>
  KOKKOS_FORCEINLINE_FUNCTION void add(const WaysOut& cell, Column z) const {
    RealAt<Number, Column> lost = 0;
    for (int c = 0; c < directions; ++c) {
      if ((cell.directions >> c & 1) != 0) lost = lost + leaving(cell.home, c, z);
    }
    store(&entered(cell.home), z, load(&entered(cell.home), z) - lost);
  }
};

template <class Number, class Leaving>
AnyStage tallying(const CellMap& cells, const std::vector<WaysOut>& ways, const Plane<Number>& entered,
                  const Leaving& leaving) {
  return AnyStage::on_links(
      TallyStage<Number, Leaving>{{"axilb::links::tally", ways, cells.partition().rows}, entered, leaving});
}

}  // namespace axilb::detail::two_fluid
