/// What all benchmark apps share: the viscosity's flag, the pace of sampling, and reading the history.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "run/app.hpp"

namespace axilb::run {

/// What could not be measured. It is written as null.
constexpr double unmeasured = std::numeric_limits<double>::quiet_NaN();

Flag& declare_tau(Flags& flags, std::optional<double>& tau);
Flag& declare_accelerate(Flags& flags, bool& accelerate);

/// The viscosity of this relaxation time, which is 1 if none is given.
double viscosity_of(std::optional<double> tau);

/// The steps between samples, at most `resolution`. A sample ends a sweep, so whole sweeps should fit between two.
std::int64_t sample_interval(double resolution);

/// Sets the intervals and the end of a run, from times in steps. Samples are at most `resolution` apart, the snapshots
/// cover the `expected` duration, and the run ends at the first sample from `limit` on.
void set_pace(Experiment& experiment, double resolution, double expected, double limit);

/// Whether a column has varied by less than `tolerance` over the last `span` steps.
bool is_steady(const Table& history, const std::string& column, double span, double tolerance);

/// Part of a column of the history, with its times.
struct Signal {
  std::vector<double> times;
  std::vector<double> values;

  /// NaN if the signal is empty.
  [[nodiscard]] double mean() const;
};

/// The rows from the time `from` up to, but without, the time `to`.
Signal signal(const Table& history, const std::string& column, double from = 0.0,
              double to = std::numeric_limits<double>::infinity());

/// The first row in which a column exceeds `level`.
std::optional<std::size_t> first_row_above(const Table& history, const std::string& column, double level);

/// The value in this row, or `unmeasured` if there is no row.
double value_in(const Table& history, std::optional<std::size_t> row, const std::string& column);

}  // namespace axilb::run
