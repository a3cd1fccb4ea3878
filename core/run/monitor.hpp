/// The samples of a run: the history's rows, and warnings where the model stops being accurate. All are collective.
#pragma once

#include "io/checkpoint.hpp"
#include "run/app.hpp"

namespace axilb::run {

/// In cells per step. Beyond it, the compressibility of the liquid shows.
constexpr double accurate_speed = 0.2;

class Monitor {
 public:
  Monitor(App& app, Solver& solver, Units units) : app_(app), solver_(solver), units_(std::move(units)) {}

  /// Adds the row of the present step.
  void sample();

  /// For the end of a run: adds that row unless it is there, and looks for small drops once more.
  void sample_last();

  [[nodiscard]] Records& records() { return records_; }

  /// What a checkpoint keeps, with the time that the loop has taken; and the way back.
  [[nodiscard]] detail::RunState state(double seconds) const;
  void restore(detail::RunState state);

 private:
  void check_speed(double speed);
  void check_drops();

  App& app_;
  Solver& solver_;
  Units units_;
  Records records_;
  double initial_mass_ = 0.0;
};

}  // namespace axilb::run
