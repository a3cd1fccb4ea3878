/// Follows drops from sample to sample. All that it remembers is in the table that becomes drops.csv.
///
/// When drops merge or split, the largest part keeps the row. A body that hangs on the inlet, or an unbroken thread,
/// has no row: it is the parent and the heir with the number 0.
#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "axilb/analysis.hpp"
#include "axilb/table.hpp"

namespace axilb::detail {

enum class Fate { present, leaving, left, merged, evaporated };

/// Any consistent units will do.
struct Tracker {
  double tolerance = 0.0;                                   ///< how far a drop may stray from its predicted place
  double outlet = std::numeric_limits<double>::infinity();  ///< a drop that reaches this z keeps its last measures
  double period = 0.0;                                      ///< the length of a periodic domain, or 0
  double back_outlet = -std::numeric_limits<double>::infinity();  ///< as `outlet`, towards lower z

  double speck = 0.0;  ///< a new body of less volume gets no row while it is on a wall or at an outlet

  [[nodiscard]] bool is_at_outlet(const Drop& body) const { return body.z_max >= outlet || body.z_min <= back_outlet; }

  /// Brings the table up to the bodies that were found at this time, `elapsed` after the last call.
  void update(Table& drops, const std::vector<Drop>& bodies, double time, double elapsed) const;
};

/// A table without drops.
Table drop_table();

Fate fate_of(const Table& drops, std::size_t row);

/// The drops that are in the domain or have left it.
int count_drops(const Table& drops);

}  // namespace axilb::detail
