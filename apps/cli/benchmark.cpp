#include "axilb/app/benchmark.hpp"

#include <algorithm>
#include <cmath>

#include "schedule/plan.hpp"

namespace axilb::app {
namespace {

/// A snapshot costs as much as some 50 steps, so a short run gets fewer.
double snapshot_count(double steps) { return steps < 16000 ? 8 : 16; }

}  // namespace

Flag& Benchmark::declare_tau(Flags& flags, std::optional<double>& tau) {
  return flags.number("--tau", tau, Range::above(0.5, 20), "The relaxation time: the viscosity is (tau - 1/2)/3");
}

void Benchmark::declare_accelerate(Flags& flags) {
  flags.toggle("--accelerate", accelerate_, "Seek the steady state by Anderson acceleration");
}

void Benchmark::declare_refinement(Flags& flags) {
  flags.integer("--refinement", refinement_, Range::between(1, 64), "With two-fluid: take so many times the steps");
}

double Benchmark::viscosity_of(std::optional<double> tau) { return (tau.value_or(1.0) - 0.5) / 3.0; }

Experiment Benchmark::experiment_on(Setup setup, const std::string& title) {
  Experiment experiment;
  experiment.setup = std::move(setup);
  experiment.title = title;
  experiment.accelerate = accelerate_;
  experiment.sample = [this](Solver& solver, Records& records) { return sample(solver, records); };
  experiment.finished = [this](const Records& records) { return finished(records); };
  experiment.conclude = [this](Solver& solver, Records& records) { return conclude(solver, records); };
  return experiment;
}

void Benchmark::set_pace_in_steps(Experiment& experiment, double resolution, double expected, double limit) {
  constexpr double forever = 1e15;  // keeps the counts within their type
  const std::int64_t interval = detail::whole_sweeps(std::min(resolution, forever));
  const auto whole_samples = [&](double steps) {
    return interval * static_cast<std::int64_t>(std::ceil(std::min(steps, forever) / static_cast<double>(interval)));
  };
  experiment.sample_every = interval;
  experiment.snapshot_every = whole_samples(expected / snapshot_count(expected));
  experiment.last_step = whole_samples(limit);
}

}  // namespace axilb::app
