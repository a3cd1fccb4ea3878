/// Times the solver on an oscillating drop, boundaries included, and prints one JSON object.
#include <algorithm>
#include <cmath>
#include <iostream>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "arithmetic.hpp"
#include "bandwidth.hpp"
#include "baseline.hpp"
#include "cli/options.hpp"
#include "cli/session.hpp"
#include "io/provenance.hpp"
#include "models/fluids.hpp"
#include "parallel/backend.hpp"
#include "solver/stepper.hpp"
#include "support/strings.hpp"
#include "timing.hpp"

namespace {

using namespace axilb;
using Json = nlohmann::ordered_json;

struct Options {
  Grid grid{320, 128};
  std::vector<Fluid> fluids = detail::named_fluids();
  std::size_t chosen = 0;
  Fluid fluid;
  Execution execution;
  detail::Tuning tuning;
  bool tabulated = false;
  bool baseline = false;
  bool no_bandwidth = false;
  std::optional<int> steps;
  double seconds = 1.0;
  int repeats = 5;

  void declare(app::Flags& flags) {
    flags.integer("--nz", grid.nz, Range::at_least(16), "Cells along the axis");
    flags.integer("--nr", grid.nr, Range::at_least(16), "Cells away from the axis");
    app::declare_fluids(flags, fluids, chosen);
    flags.toggle("--tabulated", tabulated,
                 "Look a real fluid's pressure up in a table, as that of a user's function is");
    app::declare_execution(flags, execution);
    flags.integer("--depth", tuning.depth, Range::between(1, detail::longest_sweep), "The most steps in a sweep");
    flags.integer("--bands", tuning.bands, Range::at_least(1), "The bands of rows that run side by side");
    flags.integer("--tile-width", tuning.tile_width, Range::at_least(0), "The columns in a tile, or 0 for whole rows");
    flags.integer("--tile-height", tuning.tile_height, Range::at_least(1), "The rows in a tile of the fused schedule");
    auto& plain = flags.toggle("--baseline", baseline, "Time plain MDRangePolicy loops with std::exp instead");
    for (const char* other :
         {"--fluid", "--schedule", "--precision", "--depth", "--bands", "--tile-width", "--tile-height"}) {
      plain.excludes(other);
    }
    flags.integer("--repeats", repeats, Range::at_least(1), "The number of timings, of which the best counts");
    flags.number("--seconds", seconds, Range::above(0, 3600), "The length of all timings together");
    flags.integer("--steps", steps, Range::at_least(1), "The steps in one timing").excludes("--seconds");
    flags.toggle("--no-bandwidth", no_bandwidth, "Leave out the roofs of memory and of arithmetic");
  }
};

Setup drop(const Options& options) {
  Setup setup;
  setup.grid = options.grid;
  setup.fluid = options.fluid;
  const double radius = 0.3 * std::min(setup.grid.nz, setup.grid.nr);
  setup.liquid = {Spheroid{0.5 * setup.grid.nz, 1.1 * radius, radius}};
  return setup;
}

/// Million node updates a second. A timing is a whole number of sweeps, unless --steps says otherwise.
template <class AnySolver>
double measure_mlups(AnySolver& solver, const Options& options, const detail::Communicator& ranks) {
  solver.advance(detail::longest_sweep);  // A GPU loads its kernels in these steps, and tries its schedules.
  const double warm_up = perf::best_time(ranks, 1, [&] { solver.advance(detail::longest_sweep); });
  const double sweeps = std::clamp(std::round(options.seconds / options.repeats / warm_up), 1.0, 1e7);
  const int steps = options.steps.value_or(detail::longest_sweep * static_cast<int>(sweeps));
  const double seconds = perf::best_time(ranks, options.repeats, [&] { solver.advance(steps); });
  return 1e-6 * options.grid.nz * options.grid.nr * steps / seconds;
}

Json time_baseline(const Options& options, const detail::Communicator& ranks) {
  if (ranks.size() > 1) throw InputError("--baseline runs on one rank; start it without mpirun");
  perf::Baseline baseline(drop(options));
  return {{"schedule", "baseline"}, {"mlups", measure_mlups(baseline, options, ranks)}};
}

/// The seconds in which every rank sends one halo and receives one.
double time_halo(const detail::Communicator& ranks, std::size_t bytes) {
  std::vector<char> buffer(2 * bytes);
  const int above = (ranks.rank() + 1) % ranks.size();
  const int below = (ranks.rank() + ranks.size() - 1) % ranks.size();
  return perf::best_time(ranks, 20, [&] { ranks.shift(buffer.data(), above, buffer.data() + bytes, below, bytes); });
}

Json time_solver(const Options& options, int bytes_per_number) {
  Execution execution = options.execution;
  execution.distributed = detail::Communicator::world().size() > 1;
  Solver solver(drop(options), execution, options.tuning);
  const detail::Stepper& stepper = detail::stepper_of(solver);
  const detail::Plan& plan = stepper.plan();
  const double mlups = measure_mlups(solver, options, stepper.ranks());  // A GPU has chosen its shape after that.

  Json result = {
      {"schedule", name_of(plan.shape)}, {"depth", plan.depth}, {"bands", plan.bands}, {"tile_width", plan.tile_width},
      {"tile_height", plan.tile_height}, {"mlups", mlups}};
  if (stepper.ranks().size() > 1) {
    const int rows = plan.halo;
    std::size_t values = 0;
    for (const detail::StatePart& part : stepper.parts()) values += part.components;
    const std::size_t bytes = values * bytes_per_number * options.grid.nz * rows;
    result.update({{"halo_rows", rows}, {"halo_bytes", bytes}, {"halo_seconds", time_halo(stepper.ranks(), bytes)}});
  }
  return result;
}

void measure(const Options& options) {
  const auto ranks = detail::Communicator::world();
  const bool single = options.execution.precision == Precision::float32;
  const int bytes_per_number = single ? 4 : 8;
  Json result = {{"format_version", 2},
                 {"backend", detail::backend_name()},
                 {"ranks", ranks.size()},
                 {"threads", detail::backend_threads()},
                 {"nz", options.grid.nz},
                 {"nr", options.grid.nr},
                 {"asked_schedule",
                  std::array{"auto", "staged", "pipelined", "fused"}[static_cast<int>(options.execution.schedule)]},
                 {"fluid", detail::name_of(options.fluid)},
                 {"precision", single ? "single" : "double"}};
  for (const auto& [key, text] : detail::describe_build()) result["build"][key] = text;
  result["build"]["flags"] = detail::replaced(AXILB_FLAGS, ":", " ");
  result.update(options.baseline ? time_baseline(options, ranks) : time_solver(options, bytes_per_number));
  // A sweep reads and writes the populations at least once, however many steps it takes.
  result["bytes_per_update"] =
      2.0 * 9 * bytes_per_number / (result["schedule"] == "pipelined" ? result["depth"].get<int>() : 1);
  if (!options.no_bandwidth) {
    const double populations = 9.0 * bytes_per_number * options.grid.nz * options.grid.nr;
    const double bandwidth = perf::measure_bandwidth(ranks, populations);
    result["bandwidth_gbs"] = 1e-9 * bandwidth;
    result["roofline_fraction"] =
        1e6 * result["mlups"].get<double>() * result["bytes_per_update"].get<double>() / bandwidth;
    result["arithmetic_gops"] = 1e-9 * perf::measure_arithmetic(ranks, options.execution.precision);
  }
  if (ranks.is_root()) std::cout << result.dump() << '\n';
}

void execute(std::vector<std::string> arguments) {
  Options options;
  app::Flags flags;
  options.declare(flags);
  if (std::any_of(arguments.begin(), arguments.end(), [](auto& word) { return word == "--help" || word == "-h"; })) {
    std::cout << flags.help("throughput", "Times the solver on a drop, and prints one JSON object.");
    return;
  }
  app::MpiSession::require_support();
  const app::KokkosSession kokkos(arguments);
  kokkos.start();
  flags.parse(arguments);
  options.fluid = app::chosen_fluid(flags, options.fluids, options.chosen);
  if (options.tabulated) {
    const Fluid given = options.fluid;
    if (!detail::is_real_fluid(given))
      throw InputError("--tabulated needs a real fluid, such as --fluid van-der-waals");
    options.fluid = EquationOfState([&](double density) { return pressure(given, density); }, 1.1);
  }
  options.execution = detail::resolved(options.execution, options.fluid);
  measure(options);
}

}  // namespace

int main(int argc, char** argv) {
  app::limit_spinning(argv);
  const app::MpiSession mpi;
  try {
    execute({argv + 1, argv + argc});
  } catch (const InputError& error) {
    return mpi.fail("throughput", error.what(), 2);
  } catch (const DivergenceError& error) {
    return mpi.fail("throughput", error.what(), 3);
  } catch (const std::exception& error) {
    return mpi.fail("throughput", error.what(), 1);
  }
}
