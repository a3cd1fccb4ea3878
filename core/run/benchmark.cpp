#include "run/benchmark.hpp"

#include <algorithm>
#include <cmath>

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

}  // namespace axilb::run
