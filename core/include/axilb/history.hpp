/// @file
/// Reading results off the history of a run. Each function throws std::out_of_range for a column that is not there.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "axilb/table.hpp"

namespace axilb {

/// What could not be measured. It is written as null.
constexpr double unmeasured = std::numeric_limits<double>::quiet_NaN();

/// Whether a column has varied by less than `tolerance` over the last `span` steps.
bool is_steady(const Table& history, const std::string& column, double span, double tolerance);

/// Part of a column of the history, with its times.
struct Signal {
  std::vector<double> times;
  std::vector<double> values;

  /// NaN if the signal is empty.
  [[nodiscard]] double mean() const;
};

/// The rows from the time `from` on.
Signal signal_in(const Table& history, const std::string& column, double from = 0.0);

/// The first row in which a column exceeds `level`.
std::optional<std::size_t> first_row_above(const Table& history, const std::string& column, double level);

/// The value in this row, or `unmeasured` if there is no row.
double value_in(const Table& history, std::optional<std::size_t> row, const std::string& column);

}  // namespace axilb
