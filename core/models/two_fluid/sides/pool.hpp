/// A polygon whose surface crosses an open side along z is a pool without end. Beyond the open sides it stays as it
/// began, so that it neither drains nor floods.
#pragma once

#include <vector>

#include "geometry/cell_map.hpp"

namespace axilb::detail::two_fluid {

class Pool {
 public:
  explicit Pool(const Setup& setup);

  [[nodiscard]] bool exists() const { return !inner_.empty(); }

  /// Whether it, or its surface, lies beyond a side in this column.
  [[nodiscard]] bool lies_beyond(Place side, int column) const;

  /// φ and p for each column.
  [[nodiscard]] const std::vector<double>& fractions() const { return fractions_; }
  [[nodiscard]] const std::vector<double>& pressures() const { return pressures_; }

 private:
  std::vector<Place> dry_sides_;
  std::vector<double> inner_, fractions_, pressures_;
};

}  // namespace axilb::detail::two_fluid
