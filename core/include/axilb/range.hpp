/// @file
/// The values that a number may have.
#pragma once

#include <limits>
#include <string>

namespace axilb {

/// The numbers from `low` to `high`. NaN and the infinities are never among them.
struct Range {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
  bool includes_low = true;

  /// All finite numbers.
  static Range any() { return {}; }
  /// Both ends are included.
  static Range between(double least, double most) { return {least, most, true}; }
  /// `least` is included.
  static Range at_least(double least) { return {least, any().high, true}; }
  /// `bound` is left out, and `most` is included.
  static Range above(double bound, double most = any().high) { return {bound, most, false}; }

  /// False for NaN and the infinities.
  [[nodiscard]] bool contains(double value) const;

  /// As in "from 1 to 4" or "above 0"; empty if any number will do.
  [[nodiscard]] std::string text() const;
};

}  // namespace axilb
