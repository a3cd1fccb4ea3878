/// The samples of a run: the history's rows, and warnings where the model stops being accurate. All are collective.
#pragma once

#include "axilb/errors.hpp"
#include "axilb/run.hpp"
#include "features/advice.hpp"
#include "io/checkpoint.hpp"

namespace axilb::detail {

/// The row since which the history's largest speed has been at least so many cells per step, unless that is only a
/// moment ago. The units are the history's.
std::optional<std::size_t> start_of_long_excess(const Table& history, const Units& units, double speed);

/// For a message.
std::string moment_of(const Table& history, std::size_t row, const Units& units);

/// Those that are known before the first step.
std::vector<Warning> warnings_before(const Experiment& experiment);

/// The units in which messages speak: those of a case, and else the lattice's.
Units units_of_messages(const Experiment& experiment);

/// The execution that was asked for, with its precision settled. Throws InputError if the experiment cannot run with
/// it.
Execution checked_execution(const Experiment& experiment, const std::optional<Execution>& asked);

/// The message of a run that has diverged, in those units.
std::string explained(const DivergenceError& error, const Experiment& experiment);

class Monitor {
 public:
  Monitor(const Experiment& experiment, Solver& solver);

  /// Adds the row of the present step.
  void sample();

  /// For the end of a run: adds that row unless it is there, and looks for small drops once more.
  void sample_last();

  [[nodiscard]] Records& records() { return records_; }

  /// What a checkpoint keeps, with the time that the loop has taken; and the way back.
  [[nodiscard]] RunState state(double seconds) const;
  void restore(RunState state);

 private:
  void check_speed();
  void check_drops();

  const Experiment& experiment_;
  Solver& solver_;

  std::vector<AnyFeature> features_;
  std::vector<Warning> first_warnings_;  ///< of the experiment as it is now, which a restart may change
  Records records_;
  double initial_mass_ = 0.0;
};

}  // namespace axilb::detail
