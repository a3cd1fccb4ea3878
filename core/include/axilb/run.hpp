/// @file
/// Running an experiment to its end: with samples and results, and if asked with files, progress and restarts.
/// With a distributed Execution all ranks make the call, and hold the same records and results.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "axilb/solver.hpp"
#include "axilb/table.hpp"
#include "axilb/units.hpp"

namespace axilb {

/// All that is remembered from one sample to the next. Checkpoints keep it, so an experiment needs no state of its own.
struct Records {
  Table history;  ///< `step`, `time`, `mass_drift`, `largest_speed`, then the experiment's columns
  std::map<std::string, Table> tables;          ///< each is written as NAME.csv
  std::map<std::string, std::string> warnings;  ///< by topic

  /// Only the first warning on a topic is kept, so a sample may repeat it.
  void warn(const std::string& topic, const std::string& text) { warnings.emplace(topic, text); }
  /// The same for a Warning, under its own topic.
  void warn(const Warning& warning) { warnings.emplace(warning.topic, warning); }
};

/// What to simulate, for how long, and what to measure. The functions are optional.
///
/// `last_step`, `sample_every` and `snapshot_every` count the beats of the setup's Pace. The steps of RunOptions are
/// always true ones.
struct Experiment {
  Setup setup;
  std::string name = "experiment";  ///< the key `app` of summary.json
  std::string title;
  Units table_units;  ///< of the history, the other tables and the summary
  Units field_units;  ///< of the snapshots

  std::int64_t last_step = 0;
  std::int64_t sample_every = 1;
  std::int64_t snapshot_every = 0;  ///< 0 is never
  bool accelerate = false;          ///< seek the steady state by Anderson acceleration

  /// Measures the next row of the history: at step 0, every `sample_every` steps, and at the end.
  std::function<Row(Solver&, Records&)> sample;

  /// Whether the run may end before `last_step`. It is asked after each sample.
  std::function<bool(const Records&)> finished;

  /// The results. It may add tables, which are written but not kept in the checkpoint.
  std::function<Summary(Solver&, Records&)> conclude;

  /// Whatever decides the solution beside the setup. A restart must find the same.
  std::map<std::string, std::string> settings;
  /// A restart takes from these a setting that its checkpoint lacks.
  std::map<std::string, std::string> defaults;

  std::vector<Warning> warnings;                      ///< about the experiment itself; the Records begin with them
  std::map<std::string, std::string> result_units{};  ///< by key, the SI unit with which an app prints a result

  /// The names of tables that may appear after the first sample. The run then knows in time if a user's file has one.
  std::vector<std::string> tables{};

  /// Optional: the same experiment with so many cells per radius, unless it fixes those itself, and with the time step
  /// at which its tension over its liquid's density has this value on the lattice. A restart calls it if its checkpoint
  /// is of a release that chose the two otherwise.
  std::function<Experiment(double cells_per_radius, double tension)> on_lattice{};
};

/// The kind of a run's message. An app that is told to be quiet leaves out `news`.
enum class Notice { news, important, warning };

/// How to run an experiment. None of this changes the solution, but for the precision and the start.
struct RunOptions {
  std::optional<Execution> execution;
  std::optional<std::int64_t> steps;  ///< the last step, whatever the experiment says

  std::filesystem::path output;                  ///< the folder for the files; without one, none is written
  std::optional<std::int64_t> snapshot_every;    ///< in place of the experiment's
  std::optional<std::int64_t> checkpoint_every;  ///< in place of every 10 minutes; with 0, only if the run is stopped
  bool restart = false;                          ///< go on from the newest whole checkpoint, if there is one

  /// Called at the start, and often after it. If the step follows the flow, the last one is a guess.
  std::function<void(std::int64_t step, std::int64_t last_step)> progress;
  std::function<void(Notice, const std::string&)> report;  ///< gets the run's messages and warnings
  std::function<void(const Summary&)> results;             ///< gets the results alone, before the files that could fail
  std::function<bool()> stop;  ///< asked a few times a second; true ends the run with a checkpoint

  /// A snapshot or a checkpoint, on any grid, whose fields are those of step 0. A restart that finds a checkpoint in
  /// `output` does not read it.
  std::filesystem::path start_from{};
};

/// What run() returns.
struct Results {
  Summary summary;  ///< the keys of summary.json; none if the run was stopped
  Records records;
  std::int64_t step = 0;
  bool stopped = false;
  std::filesystem::path checkpoint;  ///< the newest, if there is any

  /// A number of the summary. Throws std::out_of_range if there is none of this key.
  [[nodiscard]] double number(const std::string& key) const;
};

/// Takes an experiment to its end, or until RunOptions::stop ends it. Kokkos must be initialised.
/// Throws InputError, FileError and DivergenceError.
Results run(const Experiment& experiment, const RunOptions& options = {});

/// Takes an experiment from sample to sample, for a caller that wants to look at each. It writes no files.
class Sampling {
 public:
  /// Takes the sample at step 0. Throws as `run` does, and so does `advance`.
  explicit Sampling(Experiment experiment, const std::optional<Execution>& execution = {});
  Sampling(Sampling&& other) noexcept;
  Sampling& operator=(Sampling&& other) noexcept;
  ~Sampling();

  /// Goes on to the next sample. Returns false if the experiment had ended, or if `stop` said so on the way there.
  bool advance(const std::function<bool()>& stop = {});

  /// The fields at the present step, as Solver::fields() gives them.
  const Fields& fields();
  /// The last row of their history is the latest sample.
  [[nodiscard]] const Records& records() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace axilb
