/// The files of a run, if it has a folder.
/// All calls but `rescue` are collective, and throw FileError on every rank.
#pragma once

#include <future>
#include <optional>
#include <string>
#include <vector>

#include "io/checkpoint.hpp"
#include "run/context.hpp"
#include "run/folder.hpp"

namespace axilb::detail {

class Output {
 public:
  /// Locks the folder and, for a restart, chooses the checkpoint. Earlier results stay as they are.
  explicit Output(const RunContext& context);

  /// The checkpoint that the run has written last, or is to go on from.
  [[nodiscard]] std::optional<std::int64_t> checkpoint_step() const { return checkpoint_step_; }
  [[nodiscard]] Path checkpoint_path() const;  ///< empty if there is none

  /// What made the checkpoint that a restart has chosen.
  [[nodiscard]] const Provenance& stored() const { return stored_; }

  /// Clears away an earlier run, or sets it aside if it is unfinished and could go on.
  void begin(const Records& records);

  /// Clears away what came after the checkpoint. A run that has no steps left keeps its results meanwhile.
  void resume(const Records& records, bool has_steps_left);

  void write_snapshot(Solver& solver);
  void write_final_snapshot(Solver& solver);

  /// The tables, and the index of the snapshots.
  void write_tables(const Records& records);

  /// Keeps the checkpoint before it too, and removes older ones.
  void write_checkpoint(Solver& solver, const RunState& state);

  /// Its presence marks the run as finished.
  void write_summary(const Summary& summary);

  /// Writes the tables after a failure, if it can. It waits for no other rank, and hides its own errors.
  void rescue(const Records& records);

 private:
  [[nodiscard]] bool is_wanted() const { return !context_.options.output.empty(); }

  [[nodiscard]] bool is_needed(const std::string& name, const Records& records) const;
  void make_room(const Records& records);

  /// Does the work on the root, once the last snapshot is on the disk.
  void with_folder(const std::function<void()>& work);
  void write_fields(const std::string& name, Solver& solver);
  void store_tables(const Records& records);

  const RunContext& context_;

  std::optional<Folder> folder_;  ///< on the root
  std::optional<std::int64_t> checkpoint_step_;
  Provenance stored_;
  std::vector<std::pair<std::string, double>> index_;  ///< the snapshots' names and times
  std::future<void> commit_;                           ///< the solver goes on while a snapshot reaches the disk
};

}  // namespace axilb::detail
