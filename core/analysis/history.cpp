#include "axilb/history.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace axilb {

bool is_steady(const Table& history, const std::string& column, double span, double tolerance) {
  const auto& steps = history.column("step");
  const auto& values = history.column(column);
  for (std::size_t row = history.size(); row-- > 0;) {
    if (!(std::abs(values[row] - values.back()) < tolerance)) return false;
    if (steps.back() - steps[row] >= span) return true;
  }
  return false;
}

double Signal::mean() const {
  if (values.empty()) return unmeasured;
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

Signal signal_in(const Table& history, const std::string& column, double from) {
  Signal part;
  const auto& times = history.column("time");
  const auto& values = history.column(column);
  for (std::size_t row = 0; row < history.size(); ++row) {
    if (times[row] >= from) {
      part.times.push_back(times[row]);
      part.values.push_back(values[row]);
    }
  }
  return part;
}

std::optional<std::size_t> first_row_above(const Table& history, const std::string& column, double level) {
  const auto& values = history.column(column);
  const auto found = std::find_if(values.begin(), values.end(), [&](double value) { return value > level; });
  if (found == values.end()) return std::nullopt;
  return found - values.begin();
}

double value_in(const Table& history, std::optional<std::size_t> row, const std::string& column) {
  return row ? history.at(*row, column) : unmeasured;
}

}  // namespace axilb
