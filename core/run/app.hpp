/// What an app is: it describes one case, measures it, and compares with theory. The run does all else.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "axilb/solver.hpp"
#include "io/json.hpp"
#include "io/table.hpp"
#include "io/units.hpp"
#include "run/flags.hpp"

namespace axilb::run {

using detail::Row;
using detail::Summary;
using detail::Table;
using detail::Units;
using detail::Value;

/// A case, ready to run.
struct Experiment {
  Setup setup;
  std::string title;
  Units table_units;  ///< of history.csv, the other tables and summary.json
  Units field_units;  ///< of the snapshots

  std::int64_t last_step = 0;  ///< where the run ends, unless App::finished or --steps says otherwise
  std::int64_t sample_every = 1;
  std::int64_t snapshot_every = 0;  ///< unless --snapshot-every is given; 0 is never
  bool accelerate = false;          ///< seek the steady state by Anderson acceleration

  /// Settings that did not come from flags. They are stored with the flags, and --restart compares them.
  std::map<std::string, std::string> settings;

  std::vector<std::string> warnings;  ///< about the case itself, shown before the first step
  std::string remedy;                 ///< added to the message of a run that diverges
};

/// All that an app remembers from one sample to the next. Checkpoints keep it, so an app holds no state of its own.
struct Records {
  Table history;                        ///< `step`, `time`, `mass_drift`, `largest_speed`, then the app's columns
  std::map<std::string, Table> tables;  ///< each is written as NAME.csv
  std::map<std::string, std::string> warnings;  ///< by topic; they go to the terminal and into summary.json

  /// Only the first warning on a topic is kept, so a sample may repeat it.
  void warn(const std::string& topic, const std::string& text) { warnings.emplace(topic, text); }
};

/// With MPI, every rank makes every call, and so holds the same records.
class App {
 public:
  App() = default;
  App(const App&) = delete;
  App& operator=(const App&) = delete;
  virtual ~App() = default;

  /// Declares the app's own flags.
  virtual void declare(Flags& flags) = 0;

  /// Builds the case from the parsed flags, on a setup that holds the scheme asked for. Throws InputError.
  virtual Experiment describe(Setup setup) = 0;

  /// Text to print in place of a run, if the flags ask for that.
  virtual std::optional<std::string> dry_run(const Experiment& /*experiment*/, const Execution& /*execution*/) {
    return std::nullopt;
  }

  /// Measures the app's columns of the next row of the history, at step 0, every `sample_every` steps, and at the end.
  virtual Row sample(Solver& solver, Records& records) = 0;

  /// Whether the run may end before `last_step`. It is asked after each sample, unless --steps is given.
  [[nodiscard]] virtual bool finished(const Records& /*records*/) const { return false; }

  /// The app's results. It may add tables, which are written but not kept in the checkpoint.
  virtual Summary conclude(Solver& solver, Records& records) = 0;
};

/// The whole program: flags, Kokkos and MPI, the time loop, output and errors. Returns the exit status.
int main(App& app, const std::string& name, const std::string& purpose, int argc, char** argv);

}  // namespace axilb::run
