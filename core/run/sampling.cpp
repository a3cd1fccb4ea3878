/// An experiment, one sample at a time.
#include <algorithm>

#include "axilb/run.hpp"
#include "run/monitor.hpp"
#include "run/pacer.hpp"
#include "support/require.hpp"

namespace axilb {

struct Sampling::Parts {
  Parts(Experiment its_experiment, const Execution& execution)
      : experiment(std::move(its_experiment)), solver(experiment.setup, execution), monitor(experiment, solver) {}

  Experiment experiment;
  Solver solver;
  detail::Monitor monitor;
};

Sampling::Sampling(Experiment experiment, const std::optional<Execution>& execution) {
  detail::require(!experiment.accelerate, "an accelerated experiment has no states in time to look at; use run");
  const Execution chosen = detail::checked_execution(experiment, execution);
  parts_ = std::make_unique<Parts>(std::move(experiment), chosen);
  parts_->monitor.sample();
}

Sampling::Sampling(Sampling&& other) noexcept = default;
Sampling& Sampling::operator=(Sampling&& other) noexcept = default;
Sampling::~Sampling() = default;

bool Sampling::advance(const std::function<bool()>& stop) {
  constexpr int stride = 128;
  auto& [experiment, solver, monitor] = *parts_;
  const auto is_before = [&parts = *parts_](std::int64_t time) {
    return parts.solver.time() < static_cast<double>(time);
  };
  if (!is_before(experiment.last_step) || (experiment.finished && experiment.finished(records()))) return false;
  try {
    const std::int64_t next = std::min(
        detail::next_multiple(static_cast<std::int64_t>(solver.time()), experiment.sample_every), experiment.last_step);
    while (is_before(next)) {
      if (stop && stop()) return false;
      solver.advance(detail::next_multiple(solver.step(), stride) - solver.step(), next);
    }
    monitor.sample();
  } catch (const DivergenceError& error) {
    throw DivergenceError(detail::explained(error, experiment));
  }
  return true;
}

const Fields& Sampling::fields() { return parts_->solver.fields(); }
const Records& Sampling::records() const { return parts_->monitor.records(); }

}  // namespace axilb
