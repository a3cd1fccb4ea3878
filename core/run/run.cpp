/// A run from its first step, or from a checkpoint, to its results.
#include "axilb/run.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <set>

#include "axilb/accelerator.hpp"
#include "io/migrations/old_fluid.hpp"
#include "io/migrations/old_step.hpp"
#include "models/fluids.hpp"
#include "parallel/backend.hpp"
#include "parallel/profiling.hpp"
#include "run/from_file/restart.hpp"
#include "run/from_file/start_from.hpp"
#include "run/monitor.hpp"
#include "run/output.hpp"
#include "run/pacer.hpp"
#include "run/summary.hpp"
#include "support/require.hpp"

namespace axilb {
namespace {

using namespace detail;

constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

/// Samples and snapshots fall on fixed times, so that they do not depend on where a run was stopped.
class TimeLoop {
 public:
  /// The folder comes before the solver, which may take long to settle, and is cleared only after it.
  TimeLoop(const RunContext& context, Output& output)
      : context_(context),
        experiment_(context.experiment),
        output_(output),
        solver_(experiment_.setup, context.execution),
        monitor_(experiment_, solver_),
        pacer_(context) {
    if (experiment_.accelerate) accelerator_.emplace(solver_);
  }

  Results run() {
    if (output_.checkpoint_step()) {
      resume();
    } else {
      begin();
    }
    try {
      const bool is_stopped = !take_steps();
      if (is_stopped) write_checkpoint();
      Summary summary = is_stopped ? Summary() : conclude();
      return {std::move(summary), std::move(monitor_.records()), step(), is_stopped, output_.checkpoint_path()};
    } catch (const std::exception&) {
      output_.rescue(monitor_.records());
      throw;
    }
  }

 private:
  [[nodiscard]] std::int64_t step() const { return solver_.step(); }
  [[nodiscard]] bool falls_on(std::int64_t interval) const { return interval > 0 && step() % interval == 0; }
  [[nodiscard]] bool is_due(std::int64_t beats) const {
    return beats > 0 && std::fmod(solver_.time(), static_cast<double>(beats)) == 0;
  }
  [[nodiscard]] bool is_over() const { return is_finished_ || steps_left() <= 0; }
  [[nodiscard]] bool is_snapshot_due() const {
    return is_due(experiment_.snapshot_every) || falls_on(snapshot_every());
  }
  [[nodiscard]] std::int64_t snapshot_every() const { return context_.options.snapshot_every.value_or(0); }
  [[nodiscard]] std::int64_t checkpoint_every() const { return context_.options.checkpoint_every.value_or(0); }

  /// If the step stays as it is. It is negative past the end.
  [[nodiscard]] double steps_left() const {
    if (const auto last = context_.options.steps) return static_cast<double>(*last - step());
    return (static_cast<double>(experiment_.last_step) - solver_.time()) / solver_.time_step();
  }

  /// A checkpoint lacks the accelerator's history, so it waits for a step where there is none.
  [[nodiscard]] std::int64_t cycle() const { return accelerator_ ? Accelerator::cycle : 0; }
  [[nodiscard]] bool can_checkpoint() const { return !accelerator_ || falls_on(cycle()); }

  void begin() {
    if (context_.options.restart)
      context_.report(Notice::news,
                      fmt::format("there is no checkpoint in {}: starting afresh", context_.options.output.string()));
    monitor_.sample();
    output_.begin(monitor_.records());
    review_records();
    if (is_snapshot_due()) output_.write_snapshot(solver_);
  }

  void resume() {
    const Path path = output_.checkpoint_path();
    RunState state = migrations::has_old_fluid(output_.stored()) ? migrations::load_old_checkpoint(path, solver_)
                                                                 : load_checkpoint(path, stepper_of(solver_));
    seconds_ = state.seconds;
    monitor_.restore(std::move(state));
    review_records();
    output_.resume(monitor_.records(), !is_over());
    const std::string where = fmt::format("step {}", step());
    if (steps_left() < 0) {
      context_.report(Notice::important, "the run is already past its end, so the results are those of " + where);
    } else {
      context_.report(Notice::news,
                      is_over() ? "the run has already finished, at " + where : "restarting from " + where);
    }
  }

  void review_records() {
    show_warnings();
    is_finished_ = !context_.options.steps && experiment_.finished && experiment_.finished(monitor_.records());
  }

  void show_warnings() {
    for (const auto& entry : monitor_.records().warnings) {
      if (shown_.insert(entry.first).second) context_.report(Notice::warning, entry.second);
    }
  }

  /// Returns false if the run was asked to stop before its end.
  bool take_steps() {
    show_progress();
    bool checkpoint_is_due = false;
    while (!is_over()) {
      advance();
      const Stopwatch watch;
      if (is_due(experiment_.sample_every)) {
        monitor_.sample();
        review_records();
      }
      if (is_snapshot_due()) output_.write_snapshot(solver_);
      checkpoint_is_due = checkpoint_is_due || falls_on(checkpoint_every()) || pacer_.wants_checkpoint();
      if (checkpoint_is_due && can_checkpoint()) {
        write_checkpoint();
        checkpoint_is_due = false;
      } else if (pacer_.wants_tables()) {
        write_tables();
      }
      show_progress();
      seconds_ += watch.seconds();
      if (pacer_.wants_stop() && can_checkpoint()) break;
    }
    return is_over();
  }

  /// Goes to the next step at which something is to be done.
  void advance() {
    const std::int64_t first = step();
    std::int64_t pause = std::min(pacer_.next_pause(first), context_.options.steps.value_or(never));
    for (const std::int64_t steps : {snapshot_every(), checkpoint_every(), cycle()}) {
      if (steps > 0) pause = std::min(pause, next_multiple(first, steps));
    }
    std::int64_t until = context_.options.steps ? never : experiment_.last_step;
    for (const std::int64_t beats : {experiment_.sample_every, experiment_.snapshot_every}) {
      if (beats > 0) until = std::min(until, next_multiple(static_cast<std::int64_t>(solver_.time()), beats));
    }
    const Stopwatch watch;
    if (accelerator_) {
      accelerator_->advance(std::min(pause, until) - first);
    } else {
      solver_.advance(pause - first, until);
    }
    pacer_.consult(step() - first, watch.seconds());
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

  void show_progress() const {
    if (context_.options.progress) context_.options.progress(step(), step() + std::llround(steps_left()));
  }

  /// The checkpoint comes first: a run that is extended must not keep the last sample, which is off the beat.
  Summary conclude() {
    const ProfiledRegion region("axilb::results");
    if (context_.options.checkpoint_every != 0) write_checkpoint();
    output_.write_final_snapshot(solver_);
    monitor_.sample_last();
    Records& records = monitor_.records();
    const double mlups =
        1e-6 * experiment_.setup.grid.nz * experiment_.setup.grid.nr * static_cast<double>(step()) / seconds_;
    const double mass_drift = records.history.last("mass_drift");
    const Summary own = experiment_.conclude ? experiment_.conclude(solver_, records) : Summary();
    const Summary results = list_results(own, step(), mlups, mass_drift);
    show_warnings();
    if (context_.options.results) context_.options.results(results);
    write_tables();
    Summary summary = summarise(context_, solver_, records, results);
    output_.write_summary(summary);
    return summary;
  }

  const RunContext& context_;
  const Experiment& experiment_;
  Output& output_;

  Solver solver_;
  std::optional<Accelerator> accelerator_;
  Monitor monitor_;
  Pacer pacer_;
  std::set<std::string> shown_;  ///< the topics of the warnings so far
  bool is_finished_ = false;
  double seconds_ = 0.0;  ///< in the time loop, since step 0
};

RunContext context_for(Experiment experiment, const RunOptions& options) {
  if (options.snapshot_every) experiment.snapshot_every = 0;
  require(
      std::min({options.steps.value_or(experiment.last_step),
                options.snapshot_every.value_or(experiment.snapshot_every), options.checkpoint_every.value_or(0)}) >= 0,
      "the last step and the steps between snapshots and checkpoints must be 0 or more");
  require(!options.restart || !options.output.empty(), "a restart needs the folder with its checkpoint; set output");
  const Execution execution = checked_execution(experiment, options.execution);

  if (is_two_fluid(experiment.setup.fluid)) experiment.tables.emplace_back("bubbles");

  Provenance provenance{describe_setup(experiment.setup, execution.precision), experiment.settings, experiment.defaults,
                        experiment.table_units};
  provenance.settings["app"] = experiment.name;
  provenance.defaults.merge(setup_defaults(experiment.setup));
  return {std::move(experiment), options, execution, provenance, ranks_for(execution)};
}

std::string opening_line(const RunContext& context) {
  const Grid& grid = context.experiment.setup.grid;
  const bool is_end_known = context.options.steps || !context.experiment.setup.pace.follows();
  const std::string end =
      is_end_known ? fmt::format("up to step {}", context.options.steps.value_or(context.experiment.last_step))
                   : "a step that follows the flow";
  return fmt::format("{} x {} cells, {}, {} with {} thread{}{}", grid.nz, grid.nr, end, backend_name(),
                     backend_threads(), backend_threads() == 1 ? "" : "s",
                     context.ranks.size() > 1 ? fmt::format(" on each of {} ranks", context.ranks.size()) : "");
}

}  // namespace

double Results::number(const std::string& key) const {
  for (const auto& [name, value] : summary) {
    if (name != key) continue;
    if (const auto* real = std::get_if<double>(&value)) return *real;
    if (const auto* whole = std::get_if<std::int64_t>(&value)) return static_cast<double>(*whole);
  }
  throw std::out_of_range(fmt::format("the summary has no number '{}'", key));
}

Results run(const Experiment& experiment, const RunOptions& options) {
  RunContext context = context_for(experiment, options);
  Output output(context);
  if (output.checkpoint_step()) {
    auto kept = migrations::on_old_lattice(experiment, output.stored());
    if (!kept) kept = migrations::with_old_step(experiment, output.stored());
    if (kept) context = context_for(*kept, options);
    const Provenance stored = migrations::migrate_settings(output.stored(), context.provenance);
    match_checkpoint(output.checkpoint_path(), migrations::migrate_derived(stored, context.provenance), context);
  } else if (!options.start_from.empty()) {
    start_from_file(context);
  }
  context.report(Notice::news, opening_line(context));
  if (is_real_fluid(experiment.setup.fluid)) {
    const Phases flat = phases(experiment.setup);
    context.report(Notice::news, fmt::format("the density ratio is {:.4g}, and the interface is {:.2g} cells wide",
                                             flat.liquid_density / flat.vapour_density, flat.interface_width));
  }
  try {
    return TimeLoop(context, output).run();
  } catch (const DivergenceError& error) {
    throw DivergenceError(explained(error, context.experiment));
  }
}

}  // namespace axilb
