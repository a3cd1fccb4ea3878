#include "axilb/solver.hpp"

#include <fmt/core.h>

#include "axilb/fields.hpp"
#include "boundaries/sides.hpp"
#include "models/fluids.hpp"
#include "parallel/mirrors.hpp"
#include "parallel/profiling.hpp"
#include "solver/blow_up_error.hpp"
#include "solver/check.hpp"
#include "solver/start/relaxation.hpp"
#include "solver/start/start.hpp"
#include "solver/start_from/regrid.hpp"

namespace axilb {
namespace {

std::string remedy_for(const Setup& setup) {
  if (detail::is_two_fluid(setup.fluid)) return setup.pace.follows() ? "raise the refinement" : "shorten the time step";
  if (detail::has_nature(setup.sides, detail::nature::feeds))
    return "refine the grid, or make the inflow slower and its changes gentler";
  std::string remedy = "raise the viscosity (tau), lower the speeds, or refine the grid";
  if (const auto* fluid = std::get_if<ShanChen>(&setup.fluid); fluid != nullptr && fluid->G < -5) {
    remedy = "choose a G nearer to -5, " + remedy;
  }
  if (detail::is_real_fluid(setup.fluid)) remedy = "choose a higher temperature, " + remedy;
  if (std::holds_alternative<EquationOfState>(setup.fluid)) remedy = "raise the largest density, " + remedy;
  if (setup.scheme != Scheme::conservative) remedy = "use the conservative scheme, " + remedy;
  return remedy;
}

void check_health(const detail::Stepper& stepper) {
  auto blow_up = stepper.blow_up();
  if (!blow_up) return;
  blow_up->time = stepper.setup().pace.follows() ? stepper.clock().time() : static_cast<double>(blow_up->step);
  throw detail::BlowUpError(
      fmt::format("the solution diverged by step {}{}, near z = {}, r = {} (in cells); {}", blow_up->step,
                  blow_up->step <= 0 ? " (while settling)" : "", static_cast<int>(blow_up->position.z),
                  static_cast<int>(blow_up->position.r), remedy_for(stepper.setup())),
      *blow_up);
}

}  // namespace

Precision default_precision(const Fluid& fluid) {
  return detail::is_two_fluid(fluid) ? Precision::float32 : Precision::float64;
}

Solver::Solver(const Setup& setup, const Execution& execution) : Solver(setup, execution, detail::Tuning{}) {}

Solver::Solver(const Setup& setup, const Execution& execution, const detail::Tuning& tuning)
    : execution_(detail::resolved(execution, setup.fluid)), fields_(std::make_unique<Fields>()) {
  const detail::ProfiledRegion region("axilb::set-up");
  detail::check(setup, execution);
  const detail::FlatInterface flat = detail::flat_interface(setup);
  fields_->setup = setup;
  fields_->setup.start = detail::regridded_start(setup, flat);
  fields_->phases = flat.phases;
  fields_->distributed = execution.distributed;
  fields_->mirrors = std::make_shared<detail::Mirrors>();
  stepper_ = detail::make_stepper(fields_->setup, flat, execution, tuning);
  fields_->first_row = stepper_->rows().begin;

  stepper_->start(detail::initial_state(fields_->setup, flat), -setup.settling_steps);
  fields_->setup.start = setup.start;
  advance(setup.settling_steps);
  stepper_->clear_mass_exchange();
}

Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void Solver::advance(std::int64_t steps) { advance(steps, std::numeric_limits<std::int64_t>::max()); }

void Solver::advance(std::int64_t steps, std::int64_t until) {
  detail::require(steps >= 0, "the solver was asked for {} steps, but cannot go back in time", steps);
  const detail::ProfiledRegion region("axilb::sweeps");
  constexpr int patience = detail::device_is_cpu ? 128 : 8192;  // A GPU has to wait for the answer about its health.
  for (const std::int64_t first = step(); step() - first < steps && stepper_->clock().steps_until(until) > 0;) {
    stepper_->advance(std::min<std::int64_t>(steps - (step() - first), patience - detail::wrap(step(), patience)),
                      until);
    check_health(*stepper_);
  }
}

const Fields& Solver::fields() {
  const detail::ProfiledRegion region("axilb::fields");
  if (stepper_->observe(*fields_)) {
    fields_->mirrors->expire();
    are_fields_sound_ = false;
  }
  if (!are_fields_sound_) check_health(*stepper_);
  are_fields_sound_ = true;
  return *fields_;
}

std::int64_t Solver::step() const { return stepper_->step(); }
double Solver::time() const { return stepper_->clock().time(); }
double Solver::time_step() const { return 1.0 / stepper_->clock().steps_per_beat(); }
double Solver::shortest_time_step() const { return 1.0 / stepper_->clock().most_steps_so_far(); }
MassExchange Solver::mass_exchange() const { return stepper_->mass_exchange(); }
const Setup& Solver::setup() const { return fields_->setup; }
const Phases& Solver::phases() const { return fields_->phases; }

detail::Stepper& detail::stepper_of(Solver& solver) { return *solver.stepper_; }

}  // namespace axilb
