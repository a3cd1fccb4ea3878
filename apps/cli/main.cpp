/// From the command line to a run, and from an error to an exit status.
#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <iostream>
#include <new>

#include "axilb/app/app.hpp"
#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/session.hpp"
#include "cli/signals.hpp"
#include "io/hdf5.hpp"
#include "io/migrations/old_fluid.hpp"
#include "io/provenance.hpp"
#include "parallel/backend.hpp"
#include "solver/stepper.hpp"
#include "support/strings.hpp"

namespace axilb::app {
namespace {

enum Status { done = 0, file_error = 1, bad_input = 2, diverged = 3 };

using Arguments = std::vector<std::string>;

bool contains(const Arguments& arguments, const std::string& word) {
  return std::find(arguments.begin(), arguments.end(), word) != arguments.end();
}

std::string version_text(const std::string& name) {
  const detail::Dictionary build = detail::describe_build();
  return fmt::format("{} (axilb) {}\nKokkos {} with {}, HDF5 {}, {}{}", name, build.at("version"), build.at("kokkos"),
                     build.at("backend"), build.at("hdf5"), build.at("compiler"),
                     detail::Communicator::has_mpi() ? ", with MPI\n" : ", without MPI\n");
}

std::string help_text(const Flags& flags, const std::string& name, const std::string& purpose) {
  return flags.help(name, purpose) +
         "Flags that start with --kokkos- go to Kokkos, and --kokkos-help lists them.\n"
         "Exit status: 0 done, 1 a file could not be read or written, 2 bad input, 3 the run diverged,\n"
         "128+n stopped with a checkpoint by signal n, 142 by --max-wall-time.\n";
}

/// A file that is opened while one of them is closed would take its number, and with that the log.
void occupy_standard_streams() {
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; ++stream) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", O_RDWR);
  }
}

int answer(const std::string& text) {
  if (detail::Communicator::world().is_root())
    std::cout << detail::printable(text) << (text.empty() || text.back() == '\n' ? "" : "\n") << std::flush;
  return done;
}

/// Runs the experiment with a console, until it ends or a signal or the clock stops it. Returns the exit status.
int run_in_console(const Experiment& experiment, Options options, const detail::Stopwatch& age) {
  const detail::Communicator ranks = detail::Communicator::world();
  Console console(experiment.name, ranks.is_root(), options.quiet,
                  1.0 * experiment.setup.grid.nz * experiment.setup.grid.nr);
  int signal = 0;
  options.run.execution = options.execution;
  options.run.output = options.output;
  options.run.start_from = options.start_from;
  options.run.progress = [&](std::int64_t step, std::int64_t last) { console.show_progress(step, last); };
  options.run.report = [&](Notice kind, const std::string& text) { console.report(kind, text); };
  options.run.results = [&](const Summary& results) { console.print_results(results, experiment.result_units); };
  options.run.stop = [&] {
    signal = caught_signal();
    if (signal == 0 && options.max_wall_time && age.seconds() >= *options.max_wall_time) signal = SIGALRM;
    return signal != 0;
  };

  const Results results = run(experiment, options.run);
  if (!results.stopped) {
    console.report(Notice::news, "the results are in " + options.output);
    return done;
  }
  for (const int other : ranks.gather(std::vector{signal})) signal = std::max(signal, other);
  console.report(Notice::important,
                 fmt::format("stopped by {} at step {}, with the checkpoint {}. Add --restart to go on",
                             signal == SIGALRM ? "--max-wall-time" : signal_name(signal), results.step,
                             results.checkpoint.string()));
  return 128 + signal;
}

int execute(App& app, const std::string& name, const std::string& purpose, Arguments arguments) {
  const detail::Stopwatch age;
  Options options;
  options.output = "out/" + name;
  options.execution.distributed = detail::Communicator::world().size() > 1;

  Flags flags;
  app.declare(flags);
  declare_options(flags, options);
  if (contains(arguments, "--help") || contains(arguments, "-h")) return answer(help_text(flags, name, purpose));
  if (contains(arguments, "--version")) return answer(version_text(name));

  MpiSession::require_support();
  const bool wants_kokkos_help = contains(arguments, "--kokkos-help");
  const KokkosSession kokkos(arguments);
  if (wants_kokkos_help) {
    kokkos.start();
    return done;
  }

  const std::optional<std::string> migration = detail::migrations::migrate_arguments(arguments);
  flags.parse(arguments);
  // Otherwise Kokkos waits for the grid, which sets its threads. A case can be checked on a login node, without a GPU.
  const bool starts_early = options.scheme != Scheme::conservative || options.execution.distributed;
  if (starts_early) kokkos.start();
  Setup setup;
  setup.scheme = options.scheme;
  Experiment experiment = app.describe(setup);
  if (!starts_early && !(detail::backend_is_gpu() && flags.given("--check")))
    kokkos.start(detail::threads_worth(experiment.setup.grid.nz, experiment.setup.grid.nr));
  options.execution = detail::resolved(options.execution, experiment.setup.fluid);
  const auto with_flags = [&](Experiment described) {
    described.name = name;
    described.settings.merge(flags.settings());
    described.defaults.merge(flags.defaults());
    if (migration) described.warnings.emplace_back("old flags", *migration);
    return described;
  };
  experiment = with_flags(experiment);
  if (const auto describe = experiment.on_lattice)
    experiment.on_lattice = [=](double cells, double tension) { return with_flags(describe(cells, tension)); };
  if (const auto text = app.dry_run(options.execution)) return answer(*text);
  return run_in_console(experiment, options, age);
}

}  // namespace

int main(App& app, const std::string& name, const std::string& purpose, int argc, char** argv) {
  limit_spinning(argv);
  occupy_standard_streams();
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

}  // namespace axilb::app
