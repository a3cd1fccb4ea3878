#include "axilb/app/single_phase_benchmark.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace axilb::app {
namespace {

double speed(Vector velocity) { return std::hypot(velocity.z, velocity.r); }

}  // namespace

void SinglePhaseBenchmark::declare_shared(Flags& flags) {
  declare_tau(flags, tau_);
  declare_accelerate(flags);
}

Experiment SinglePhaseBenchmark::begin(Setup setup, const std::string& title, double relaxation_time) {
  relaxation_time_ = std::max(relaxation_time, 128.0);
  setup.fluid = ShanChen{0.0};
  setup.viscosity = viscosity();
  Experiment experiment = experiment_on(std::move(setup), title);
  set_pace_in_steps(experiment, relaxation_time_ / 8, 20 * relaxation_time_, 60 * relaxation_time_);
  experiment.tables = {"along_r", "along_z"};
  return experiment;
}

Row SinglePhaseBenchmark::sample(Solver& solver, Records& /*records*/) {
  const Fields& fields = solver.fields();
  const Grid& grid = solver.setup().grid;
  const Node middle = column_of(fields, grid.nz / 2).at(grid.nr / 2);
  return {{"error_l2", velocity_error(fields, [this](Vector position) { return exact_velocity(position); })},
          {"error_middle", speed(middle.velocity) / speed(exact_velocity(middle.position)) - 1.0}};
}

/// The norm alone would not do: it hardly sees a change that is orthogonal to the error.
bool SinglePhaseBenchmark::finished(const Records& records) const {
  const double span = relaxation_time_ / 4;
  return is_steady(records.history, "error_l2", span, 1e-8) && is_steady(records.history, "error_middle", span, 1e-8);
}

Summary SinglePhaseBenchmark::conclude(Solver& solver, Records& records) {
  const Grid& grid = solver.setup().grid;
  const auto tabulate = [&](const std::string& name, const std::vector<Node>& nodes) {
    for (const auto& node : nodes) {
      records.tables[name].append({{"z", node.position.z},
                                   {"r", node.position.r},
                                   {"speed", speed(node.velocity)},
                                   {"speed_exact", speed(exact_velocity(node.position))}});
    }
  };
  tabulate("along_r", column_of(solver.fields(), (grid.nz - 1) / 2));
  for (const double fraction : {0.08, 0.1, 0.2, 0.8}) {  // of the outer radius, as in the paper's figure
    const double row = fraction * (grid.inner_radius + grid.nr) - grid.inner_radius;
    tabulate("along_z", row_of(solver.fields(), static_cast<int>(std::max(row, 0.0))));
  }

  const Row errors = sample(solver, records);
  Summary summary(errors.begin(), errors.end());
  summary.emplace_back("steady", finished(records));
  return summary;
}

}  // namespace axilb::app
