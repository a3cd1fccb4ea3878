#include "case/cost.hpp"

#include <cmath>

#include "case/resolution.hpp"
#include "features/all.hpp"
#include "features/case_keys.hpp"
#include "models/two_fluid/time_step.hpp"
#include "parallel/backend.hpp"
#include "solver/stepper.hpp"

namespace axilb::detail {
namespace {

/// A body keeps its speed until it has crossed the domain, and a few radii more if something stops it.
Course course_of(const LatticeCase& lattice) {
  const CaseFile& input = lattice.input;
  for (const auto& feature : input.features) {
    if (const std::optional<Course> course = feature->course(lattice)) return *course;
  }
  if (const auto cavity = bursting_radius(input)) {
    const double time = std::sqrt(input.density * std::pow(*cavity, 3) / input.surface_tension);
    return {input.end_time, 20 * *cavity / time, time};
  }
  const double speed = lattice.resolution.speed;
  const bool is_endless = std::holds_alternative<Periodic>(input.sides.z_min);
  const double calm = speed == 0   ? 0.0
                      : is_endless ? input.end_time
                                   : (input.length + lattice.resolution.radius) / speed;
  return {input.end_time, 1.3 * speed, calm};
}

/// The time of one step over that of a node within one fluid.
double work_in_a_step(const LatticeCase& lattice) {
  const Setup& setup = lattice.experiment.setup;
  const Needs needs = needs_of(setup);
  const double radius = lattice.resolution.cells_per_radius();
  const double mixed = std::min(1.0 * setup.grid.nz * setup.grid.nr, 40 * radius + 16.0 * setup.grid.nr);
  const double nodes = 1.0 * setup.grid.nz * setup.grid.nr + 100.0 * setup.grid.nr + 5 * mixed;
  return nodes * ((needs.force ? 2.8 : needs.viscosity ? 1.5 : 1.0) + needs.work);
}

/// A guess from the kind of processor alone.
double pure_nodes_a_second(Precision precision) {
#ifdef __AVX512F__
  constexpr double per_thread = 300e6;
#else
  constexpr double per_thread = 240e6;
#endif
  constexpr double per_gpu = 3e9;
  return (backend_is_gpu() ? per_gpu : per_thread) * (precision == Precision::float32 ? 1.0 : 0.55);
}

double seconds_on_one(const LatticeCase& lattice, Precision precision) {
  constexpr double steps_in_a_sample = 8;
  const double samples =
      course_of(lattice).end / lattice.units().time / static_cast<double>(lattice.experiment.sample_every);
  return (expected_steps(lattice) + steps_in_a_sample * samples) * work_in_a_step(lattice) /
         pure_nodes_a_second(precision);
}

}  // namespace

double expected_steps(const LatticeCase& lattice) {
  const Pace& pace = lattice.experiment.setup.pace;
  const Units& units = lattice.units();
  const Course course = course_of(lattice);
  const double beats = std::min(static_cast<double>(lattice.experiment.last_step), std::ceil(course.end / units.time));
  if (!pace.follows()) return beats;

  constexpr int looks = 1000;
  double sum = 0.0;
  for (int look = 0; look < looks; ++look) {
    const double time = beats * (look + 0.5) / looks;
    const double of_flow =
        time * units.time < course.calm ? course.speed / units.velocity() / two_fluid::followed_speed : 0.0;
    const double of_drive = pace.steps_for_drive ? pace.steps_for_drive(time) : 0.0;
    sum += std::ceil(pace.refinement * std::max({1.0, of_flow, of_drive}) - 1e-9);
  }
  return beats * sum / looks;
}

double expected_seconds(const LatticeCase& lattice, const Execution& execution) {
  constexpr double nodes_for_a_thread = 8000;
  const Grid& grid = lattice.experiment.setup.grid;
  const double workers =
      (execution.distributed ? Communicator::world().size() : 1) * (backend_is_gpu() ? 1.0 : backend_threads());
  const double useful = std::clamp(grid.nz / nodes_for_a_thread * grid.nr, 1.0, workers);
  return seconds_on_one(lattice, execution.precision) / std::pow(useful, 0.8);
}

double seconds_on_one_core(const LatticeCase& lattice) {
  return seconds_on_one(lattice, default_precision(lattice.experiment.setup.fluid));
}

std::string spoken_duration(double seconds) {
  if (seconds < 120.0) return rounded(seconds < 3 ? std::ceil(10 * seconds) / 10 : std::round(seconds)) + " s";
  if (seconds < 7200.0) return rounded(std::round(seconds / 60.0)) + " minutes";
  return rounded(std::round(seconds / 3600.0)) + " hours";
}

}  // namespace axilb::detail
