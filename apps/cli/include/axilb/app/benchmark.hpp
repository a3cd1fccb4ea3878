/// @file
/// An app that measures its own case, and compares it with theory.
#pragma once

#include <optional>

#include "axilb/app/app.hpp"
#include "axilb/history.hpp"
#include "axilb/measures.hpp"

namespace axilb::app {

/// An App whose own methods measure its Experiment.
class Benchmark : public App {
 public:
  /// Measures the next row of the history, as Experiment::sample.
  virtual Row sample(Solver& solver, Records& records) = 0;
  /// Whether the run may end early, as Experiment::finished.
  [[nodiscard]] virtual bool finished(const Records& /*records*/) const { return false; }
  /// The results, as Experiment::conclude.
  virtual Summary conclude(Solver& solver, Records& records) = 0;

 protected:
  /// Declares `--accelerate`.
  void declare_accelerate(Flags& flags);

  /// Declares `--refinement`, for a step that follows the flow.
  void declare_refinement(Flags& flags);
  /// The value of `--refinement`, which is 1 by default.
  [[nodiscard]] int refinement() const { return refinement_; }

  /// Declares `--tau`. The viscosity is that of τ = 1 if the variable is empty.
  static Flag& declare_tau(Flags& flags, std::optional<double>& tau);
  /// (τ − ½)/3, with τ = 1 if there is none.
  static double viscosity_of(std::optional<double> tau);

  /// An experiment that calls this app's functions.
  Experiment experiment_on(Setup setup, const std::string& title);

  /// Sets the intervals and the end of a run, from times in beats. Samples are at most `resolution` apart, the
  /// snapshots cover the `expected` duration, and the run ends at the first sample from `limit` on.
  static void set_pace_in_steps(Experiment& experiment, double resolution, double expected, double limit);

 private:
  bool accelerate_ = false;
  int refinement_ = 1;
};

}  // namespace axilb::app
