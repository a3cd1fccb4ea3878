#include "run/output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/csv.hpp"
#include "io/hdf5.hpp"
#include "io/snapshot.hpp"
#include "parallel/collective.hpp"
#include "parallel/profiling.hpp"
#include "run/from_file/restart.hpp"
#include "run/summary.hpp"

namespace axilb::detail {
namespace {

constexpr const char* summary_name = "summary.json";
constexpr const char* description_name = "run.json";
constexpr const char* history_name = "history.csv";
constexpr const char* final_name = "final.vtkhdf";
constexpr const char* index_name = "snapshots.vtkhdf.series";

/// The files that are rewritten as a run goes on.
std::set<std::string> running_files(const Records& records) {
  std::set<std::string> names = {description_name, history_name, index_name};
  for (const auto& entry : records.tables) names.insert(entry.first + ".csv");
  return names;
}

/// One that cannot be read is no reason to give up a run.
std::optional<double> time_of_snapshot(const Path& path) {
  try {
    return Hdf5File(path).real("/axilb", "time");
  } catch (const FileError&) {
    return std::nullopt;
  }
}

}  // namespace

Output::Output(const RunContext& context) : context_(context) {
  if (!is_wanted()) return;

  std::int64_t step = -1;
  on_root(context.ranks, [&] {
    folder_.emplace(context.options.output, [&](const std::string& name) { return is_needed(name, {}); });
    const auto chosen = context.options.restart ? choose_checkpoint(*folder_, context) : std::nullopt;
    if (chosen) std::tie(step, stored_) = *chosen;
  });
  context.ranks.broadcast(&step, sizeof step);
  if (step < 0) return;
  checkpoint_step_ = step;
  for (Dictionary* part : {&stored_.setup, &stored_.settings})
    *part = dictionary_from_json(shared_text(context.ranks, to_json(*part)));
}

// --restart takes checkpoints from anywhere, so that one can be copied into a new folder. It keeps earlier snapshots.
bool Output::is_needed(const std::string& name, const Records& records) const {
  const std::vector<std::string>& tables = context_.experiment.tables;
  const auto is_table = [&](const std::string& table) { return name == table + ".csv"; };
  if (const auto step = snapshots.step_of(name)) return *step > checkpoint_step_.value_or(-1);
  return name == summary_name || name == final_name || running_files(records).count(name) > 0 ||
         std::any_of(tables.begin(), tables.end(), is_table) ||
         (checkpoints.step_of(name) && !context_.options.restart);
}

void Output::make_room(const Records& records) {
  const auto aside = folder_->make_room([&](const std::string& name) { return is_needed(name, records); });
  if (!aside) return;
  context_.report(Notice::important, fmt::format("the folder's list of axilb's files was cut short. The files that it "
                                                 "no longer names, and that were in the way, are now in {}",
                                                 aside->string()));
}

Path Output::checkpoint_path() const {
  return checkpoint_step_ ? context_.options.output / checkpoints.name(*checkpoint_step_) : Path();
}

void Output::with_folder(const std::function<void()>& work) {
  if (!is_wanted()) return;
  const ProfiledRegion region("axilb::output");
  on_root(context_.ranks, [&] {
    if (commit_.valid()) commit_.get();
    work();
  });
}

void Output::begin(const Records& records) {
  with_folder([&] {
    make_room(records);
    if (!folder_->holds(summary_name) && !folder_->steps_of(checkpoints).empty()) {
      const std::string aside = folder_->set_aside().string();
      context_.report(Notice::important,
                      fmt::format("an unfinished run was in the way, and is now in {}. To go on with it, add --output "
                                  "{} --restart to its flags; otherwise remove that folder",
                                  aside, aside));
    }
    folder_->clear();
    write_text(folder_->claim(description_name), to_json(describe_run(context_)));
  });
  write_tables(records);
}

void Output::resume(const Records& records, bool has_steps_left) {
  with_folder([&] {
    make_room(records);
    const std::set<std::string> running = running_files(records);
    folder_->remove_if([&](const std::string& name) {
      if (const auto step = snapshots.step_of(name)) return *step > *checkpoint_step_;
      return has_steps_left && !checkpoints.step_of(name) && running.count(name) == 0;
    });
    for (const std::int64_t step : folder_->steps_of(snapshots)) {
      const std::string name = snapshots.name(step);
      if (const auto time = time_of_snapshot(folder_->path_of(name))) index_.emplace_back(name, *time);
    }
    write_text(folder_->claim(description_name), to_json(describe_run(context_)));
  });
  if (has_steps_left) write_tables(records);
}

void Output::write_snapshot(Solver& solver) { write_fields(snapshots.name(solver.step()), solver); }

void Output::write_final_snapshot(Solver& solver) { write_fields(final_name, solver); }

void Output::write_fields(const std::string& name, Solver& solver) {
  if (!is_wanted()) return;
  const ProfiledRegion region("axilb::output");
  const Units& units = context_.experiment.field_units;
  const Path path = context_.options.output / name;
  auto file = prepare_snapshot(path, solver.fields(), units, context_.provenance);
  const double time = solver.time() * units.time;
  with_folder([&] {
    commit_ = std::async(std::launch::async, [this, name, time, pending = std::move(*file)]() mutable {
      folder_->claim(name);
      pending.commit();
      if (index_.empty() || index_.back().second != time) index_.emplace_back(name, time);
    });
  });
}

void Output::write_tables(const Records& records) {
  with_folder([&] { store_tables(records); });
}

void Output::store_tables(const Records& records) {
  const bool in_si_units = context_.experiment.table_units.system == "SI";
  write_text(folder_->claim(history_name), to_csv(records.history, in_si_units));
  for (const auto& [name, table] : records.tables) {
    write_text(folder_->claim(name + ".csv"), to_csv(table, in_si_units));
  }
  write_text(folder_->claim(index_name), series_json(index_, describe_series(context_)));
}

void Output::write_checkpoint(Solver& solver, const RunState& state) {
  if (!is_wanted()) return;
  const ProfiledRegion region("axilb::output");
  const std::optional<std::int64_t> previous = checkpoint_step_;
  const std::string name = checkpoints.name(solver.step());
  with_folder([&] { folder_->claim(name); });
  save_checkpoint(context_.options.output / name, stepper_of(solver), context_.provenance, state);
  checkpoint_step_ = solver.step();
  with_folder([&] {
    folder_->remove_if([&](const std::string& file) {
      const auto step = checkpoints.step_of(file);
      return step && step != checkpoint_step_ && step != previous;
    });
  });
}

void Output::write_summary(const Summary& summary) {
  with_folder([&] { write_text(folder_->claim(summary_name), to_json(summary)); });
}

void Output::rescue(const Records& records) {
  if (!folder_) return;
  if (commit_.valid()) commit_.wait();
  try {
    store_tables(records);
  } catch (const FileError&) {
    return;  // The first failure is the one to report.
  }
}

}  // namespace axilb::detail
