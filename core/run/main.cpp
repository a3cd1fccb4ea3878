/// From the command line to a job, and from an error to an exit status.
#include <algorithm>
#include <iostream>
#include <new>

#include "io/hdf5.hpp"
#include "lattice/backend.hpp"
#include "run/app.hpp"
#include "run/session.hpp"
#include "run/signals.hpp"
#include "run/time_loop.hpp"
#include "solver/check.hpp"

namespace axilb::run {
namespace {

enum Status { done = 0, file_error = 1, bad_input = 2, diverged = 3 };

using Arguments = std::vector<std::string>;

bool contains(const Arguments& arguments, const std::string& word) {
  return std::find(arguments.begin(), arguments.end(), word) != arguments.end();
}

std::string counted(int count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string version_text(const std::string& name) {
  const detail::Dictionary build = detail::describe_build();
  return name + " (axilb) " + build.at("version") + "\nKokkos " + build.at("kokkos") + " with " + build.at("backend") +
         ", HDF5 " + build.at("hdf5") + ", " + build.at("compiler") +
         (detail::Communicator::has_mpi() ? ", with MPI\n" : ", without MPI\n");
}

std::string help_text(const Flags& flags, const std::string& name, const std::string& purpose) {
  return flags.help(name, purpose) +
         "Flags that start with --kokkos- go to Kokkos, and --kokkos-help lists them.\n"
         "Exit status: 0 done, 1 a file could not be read or written, 2 bad input, 3 the run diverged,\n"
         "128+n stopped with a checkpoint by signal n, 142 by --max-wall-time.\n";
}

std::string opening_line(const Job& job) {
  const Grid& grid = job.experiment.setup.grid;
  std::string machine = detail::backend_name() + " with " + counted(detail::backend_threads(), "thread");
  if (job.ranks.size() > 1) machine += " on each of " + counted(job.ranks.size(), "rank");
  return std::to_string(grid.nz) + " x " + std::to_string(grid.nr) + " cells, up to step " +
         std::to_string(job.experiment.last_step) + ", " + machine;
}

int answer(const Job& job, const std::string& text) {
  if (job.ranks.is_root()) std::cout << text << (text.empty() || text.back() == '\n' ? "" : "\n") << std::flush;
  return done;
}

/// Has the app describe its case, and applies the flags of every app to it.
void describe(App& app, const Flags& flags, Job& job) {
  Setup setup;
  setup.scheme = job.options.scheme;
  Experiment& experiment = job.experiment;
  experiment = app.describe(setup);
  experiment.last_step = job.options.steps.value_or(experiment.last_step);
  experiment.snapshot_every = job.options.snapshot_every.value_or(experiment.snapshot_every);

  job.provenance = {detail::describe_setup(experiment.setup, job.options.execution.precision), flags.settings()};
  job.provenance.settings.insert(experiment.settings.begin(), experiment.settings.end());
  job.provenance.settings["app"] = job.name;
}

int execute(App& app, const std::string& name, const std::string& purpose, Arguments arguments) {
  Job job;
  job.name = name;
  job.ranks = detail::Communicator::world();
  job.options.output = "out/" + name;
  job.options.execution.distributed = job.ranks.size() > 1;

  Flags flags;
  app.declare(flags);
  declare_options(flags, job.options);
  if (contains(arguments, "--help") || contains(arguments, "-h")) return answer(job, help_text(flags, name, purpose));
  if (contains(arguments, "--version")) return answer(job, version_text(name));

  MpiSession::require_support();
  const bool wants_kokkos_help = contains(arguments, "--kokkos-help");
  const KokkosSession kokkos(arguments);
  if (wants_kokkos_help) return done;

  flags.parse(arguments);
  describe(app, flags, job);
  if (const auto text = app.dry_run(job.experiment, job.options.execution)) return answer(job, *text);
  detail::check(job.experiment.setup, job.options.execution);

  Console console(name, job.ranks.is_root(), job.options.quiet);
  console.inform(opening_line(job));
  for (const std::string& warning : job.experiment.warnings) console.warn(warning);
  return carry_out(app, job, console);
}

}  // namespace

int main(App& app, const std::string& name, const std::string& purpose, int argc, char** argv) {
  catch_signals();
  detail::skip_hdf5_cleanup_at_exit();
  const MpiSession mpi;
  try {
    return execute(app, name, purpose, {argv + std::min(argc, 1), argv + argc});
  } catch (const InputError& error) {
    return mpi.fail(name, error.what(), bad_input);
  } catch (const DivergenceError& error) {
    return mpi.fail(name, error.what(), diverged);
  } catch (const std::bad_alloc&) {
    return mpi.fail(name, "the memory ran out: use a smaller grid, --precision single, or more machines", bad_input);
  } catch (const std::exception& error) {
    return mpi.fail(name, error.what(), file_error);
  }
}

}  // namespace axilb::run
