#include "run/time_loop.hpp"

#include <algorithm>
#include <csignal>
#include <optional>

#include "run/monitor.hpp"
#include "run/output.hpp"
#include "run/pacer.hpp"
#include "run/signals.hpp"
#include "run/summary.hpp"
#include "solver/accelerator.hpp"

namespace axilb::run {
namespace {

/// A checkpoint replaces the start, so there is no need to let that settle.
Setup setup_for(const Job& job, const Output& output) {
  Setup setup = job.experiment.setup;
  if (output.checkpoint_step()) setup.settling_steps = 0;
  return setup;
}

/// Samples and snapshots fall on fixed step numbers, so that they do not depend on where a run was stopped.
class TimeLoop {
 public:
  /// The folder comes before the solver, which may take long to settle, and is cleared only after it.
  TimeLoop(App& app, const Job& job, Console& console)
      : app_(app),
        job_(job),
        experiment_(job.experiment),
        console_(console),
        output_(job, console),
        solver_(setup_for(job, output_), job.options.execution),
        monitor_(app, solver_, experiment_.table_units),
        pacer_(job) {
    if (experiment_.accelerate) accelerator_.emplace(detail::Simulation::of(solver_));
  }

  int run() {
    if (output_.checkpoint_step()) {
      resume();
    } else {
      begin();
    }
    try {
      if (!take_steps()) return stop();
      conclude();
      return 0;
    } catch (const std::exception&) {
      output_.rescue(monitor_.records());
      throw;
    }
  }

 private:
  [[nodiscard]] std::int64_t step() const { return solver_.step(); }
  [[nodiscard]] bool falls_on(std::int64_t interval) const { return interval > 0 && step() % interval == 0; }
  [[nodiscard]] bool is_over() const { return app_is_done_ || step() >= experiment_.last_step; }
  [[nodiscard]] std::int64_t checkpoint_every() const { return job_.options.checkpoint_every.value_or(0); }

  /// A checkpoint lacks the accelerator's history, so it waits for a step where there is none.
  [[nodiscard]] std::int64_t cycle() const { return accelerator_ ? detail::Accelerator::cycle : 0; }
  [[nodiscard]] bool can_checkpoint() const { return !accelerator_ || falls_on(cycle()); }

  void begin() {
    if (job_.options.restart) console_.inform("there is no checkpoint in " + job_.options.output + ": starting afresh");
    monitor_.sample();
    output_.begin(monitor_.records());
    review_records();
    if (falls_on(experiment_.snapshot_every)) output_.write_snapshot(solver_);
  }

  void resume() {
    detail::RunState state = detail::load_checkpoint(output_.checkpoint_path(), detail::Simulation::of(solver_));
    seconds_ = state.seconds;
    monitor_.restore(std::move(state));
    review_records();
    output_.resume(monitor_.records(), !is_over());
    const std::string where = "step " + std::to_string(step());
    if (step() > experiment_.last_step) {
      console_.notify("the run is already past its end, so the results are those of " + where);
    } else {
      console_.inform(is_over() ? "the run has already finished, at " + where : "restarting from " + where);
    }
  }

  void review_records() {
    show_warnings();
    app_is_done_ = !job_.options.steps && app_.finished(monitor_.records());
  }

  void show_warnings() {
    for (const auto& entry : monitor_.records().warnings) console_.warn(entry.second);
  }

  /// Returns false if the run was asked to stop before its end.
  bool take_steps() {
    console_.start_progress(step(), experiment_.last_step, job_.nodes());
    bool checkpoint_is_due = false;
    while (!is_over()) {
      advance();
      const Stopwatch watch;
      if (falls_on(experiment_.sample_every)) {
        monitor_.sample();
        review_records();
      }
      if (falls_on(experiment_.snapshot_every)) output_.write_snapshot(solver_);
      checkpoint_is_due = checkpoint_is_due || falls_on(checkpoint_every()) || pacer_.wants_checkpoint();
      if (checkpoint_is_due && can_checkpoint()) {
        write_checkpoint();
        checkpoint_is_due = false;
      } else if (pacer_.wants_tables()) {
        write_tables();
      }
      console_.show_progress(step());
      seconds_ += watch.seconds();
      if (pacer_.stop_signal() != 0 && can_checkpoint()) break;
    }
    return is_over();
  }

  /// Goes to the next step at which something is to be done.
  void advance() {
    std::int64_t pause = std::min(pacer_.next_pause(step()), experiment_.last_step);
    for (const std::int64_t interval :
         {experiment_.sample_every, experiment_.snapshot_every, checkpoint_every(), cycle()}) {
      if (interval > 0) pause = std::min(pause, next_multiple(step(), interval));
    }
    const std::int64_t steps = pause - step();
    const Stopwatch watch;
    if (accelerator_) {
      accelerator_->advance(steps);
    } else {
      solver_.advance(steps);
    }
    pacer_.consult(steps, watch.seconds());
    seconds_ += watch.seconds();
  }

  void write_checkpoint() {
    if (output_.checkpoint_step() == step()) return;
    output_.write_checkpoint(solver_, monitor_.state(seconds_));
    pacer_.note_checkpoint();
    write_tables();
  }

  void write_tables() {
    output_.write_tables(monitor_.records());
    pacer_.note_tables();
  }

  int stop() {
    write_checkpoint();
    const int signal = pacer_.stop_signal();
    console_.notify("stopped by " + (signal == SIGALRM ? "--max-wall-time" : signal_name(signal)) + " at step " +
                    std::to_string(step()) + ", with the checkpoint " + output_.checkpoint_path().string() +
                    ". Add --restart to go on");
    return 128 + signal;
  }

  /// The checkpoint comes first: a run that is extended must not keep the last sample, which is off the beat.
  void conclude() {
    if (job_.options.checkpoint_every != 0) write_checkpoint();
    output_.write_final_snapshot(solver_);
    monitor_.sample_last();
    Records& records = monitor_.records();
    const double mlups = 1e-6 * job_.nodes() * static_cast<double>(step()) / seconds_;
    const double mass_drift = records.history.last("mass_drift");
    const Summary results = list_results(app_.conclude(solver_, records), step(), mlups, mass_drift);
    show_warnings();
    console_.print_results(results);
    write_tables();
    output_.write_summary(summarise(job_, solver_, records, results));
    console_.inform("the results are in " + job_.options.output);
  }

  App& app_;
  const Job& job_;
  const Experiment& experiment_;
  Console& console_;
  Output output_;
  Solver solver_;
  std::optional<detail::Accelerator> accelerator_;
  Monitor monitor_;
  Pacer pacer_;
  bool app_is_done_ = false;
  double seconds_ = 0.0;  ///< in the time loop, since step 0
};

}  // namespace

int carry_out(App& app, const Job& job, Console& console) {
  try {
    return TimeLoop(app, job, console).run();
  } catch (const DivergenceError& error) {
    if (job.experiment.remedy.empty()) throw;
    throw DivergenceError(error.what() + ("\n" + job.experiment.remedy));
  }
}

}  // namespace axilb::run
