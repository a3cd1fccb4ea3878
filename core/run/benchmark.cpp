#include "run/benchmark.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "schedule/plan.hpp"

namespace axilb::run {
namespace {

/// A snapshot costs as much as some 50 steps, so a short run gets fewer.
double snapshot_count(double steps) { return steps < 16000 ? 8 : 16; }

}  // namespace

std::int64_t sample_interval(double resolution) {
  std::int64_t unit = detail::longest_sweep;
  while (unit > 1 && static_cast<double>(unit) > resolution) unit /= 2;
  return unit * std::max<std::int64_t>(1, static_cast<std::int64_t>(resolution) / unit);
}

Flag& declare_tau(Flags& flags, std::optional<double>& tau) {
  return flags.number("--tau", tau, Range::above(0.5, 20), "The relaxation time: the viscosity is (tau - 1/2)/3");
}

Flag& declare_accelerate(Flags& flags, bool& accelerate) {
  return flags.toggle("--accelerate", accelerate, "Seek the steady state by Anderson acceleration");
}

double viscosity_of(std::optional<double> tau) { return (tau.value_or(1.0) - 0.5) / 3.0; }

void set_pace(Experiment& experiment, double resolution, double expected, double limit) {
  constexpr double forever = 1e15;  // keeps the counts within their type
  const std::int64_t interval = sample_interval(std::min(resolution, forever));
  const auto whole_samples = [&](double steps) {
    return interval * static_cast<std::int64_t>(std::ceil(std::min(steps, forever) / static_cast<double>(interval)));
  };
  experiment.sample_every = interval;
  experiment.snapshot_every = whole_samples(expected / snapshot_count(expected));
  experiment.last_step = whole_samples(limit);
}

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

Signal signal(const Table& history, const std::string& column, double from, double to) {
  Signal part;
  const auto& times = history.column("time");
  const auto& values = history.column(column);
  for (std::size_t row = 0; row < history.size(); ++row) {
    if (times[row] >= from && times[row] < to) {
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

}  // namespace axilb::run
