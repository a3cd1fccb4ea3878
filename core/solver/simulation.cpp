#include "solver/simulation.hpp"

#include "solver/check.hpp"
#include "solver/demands.hpp"
#include "solver/engine.hpp"
#include "solver/frame.hpp"
#include "solver/message.hpp"
#include "solver/models.hpp"
#include "solver/start.hpp"

namespace axilb::detail {
namespace {

std::string remedy_for(const Setup& setup) {
  if (has_side<Inlet>(setup)) return "refine the grid, or make the inflow slower and its changes gentler";
  std::string remedy = "raise the viscosity (tau), lower the speeds, or refine the grid";
  if (const auto* fluid = std::get_if<ShanChen>(&setup.fluid); fluid != nullptr && fluid->G < -5) {
    remedy = "choose a G nearer to -5, " + remedy;
  }
  if (setup.scheme != Scheme::conservative) remedy = "use the conservative scheme, " + remedy;
  return remedy;
}

}  // namespace

Simulation::Simulation(const Setup& setup, const Execution& execution, const Tuning& tuning)
    : setup_(setup), execution_(execution), ranks_(ranks_for(execution)) {
  check(setup_, execution_);
  const FlatInterface flat = flat_interface(setup_);
  phases_ = flat.phases;
  engine_ = Engine::make(setup_, flat, execution_, tuning, ranks_);
  engine_->start(initial_state(setup_, flat));

  frame_ = std::make_shared<Frame>();
  frame_->setup = setup_;
  frame_->host = {&frame_->setup, phases_, ranks_, rows()};

  step_ = -setup_.settling_steps;
  take_steps(setup_.settling_steps);
  engine_->clear_mass_exchange();
}

Simulation::~Simulation() = default;

void Simulation::advance(std::int64_t steps) {
  require(steps >= 0, "the solver was asked for ", steps, " steps, but cannot go back in time");
  take_steps(steps);
}

void Simulation::take_steps(std::int64_t steps) {
  constexpr int patience = 128;  // A GPU would have to wait for the question, so it is asked only at the end.
  for (const std::int64_t end = step_ + steps; step_ < end;) {
    const std::int64_t stop = device_is_cpu ? std::min(end, step_ + patience - wrap(step_, patience)) : end;
    fields_current_ = false;
    engine_->advance(step_, stop);
    step_ = stop;
    check_health();
  }
}

const Fields& Simulation::fields() {
  if (!fields_current_) {
    const Observed& observed = engine_->observe(step_);
    check_health();
    if (!fields_) {
      Fields& device = frame_->device;
      device.density = observed.density;
      device.velocity_z = observed.velocity_z;
      device.velocity_r = observed.velocity_r;
      device.solid = engine_->solid();
      device.first_row = rows().begin;
      fields_ = std::make_unique<Fields>(Frame::fields_of(frame_));
    }
    frame_->host.step = step_;
    frame_->host.density = nullptr;
    fields_current_ = true;
  }
  return *fields_;
}

void Simulation::check_health() const {
  if (const auto blow_up = engine_->blow_up()) {
    throw DivergenceError(
        message("the solution diverged by step ", blow_up->step, blow_up->step <= 0 ? " (while settling)" : "",
                ", near z = ", static_cast<int>(blow_up->position.z), ", r = ", static_cast<int>(blow_up->position.r),
                " (in cells); ", remedy_for(setup_)));
  }
}

const Plan& Simulation::plan() const { return engine_->plan(); }
MassExchange Simulation::mass_exchange() const { return engine_->mass_exchange(); }
BoundaryState Simulation::boundary_state() const { return engine_->boundary_state(); }

void Simulation::read_populations(Rows rows, double* populations) const {
  const View<double*> canonical("axilb::solver::canonical", std::size_t{directions} * setup_.grid.nz * rows.count());
  engine_->copy(rows, canonical, Copy::to_canonical);
  Kokkos::deep_copy(HostSpan<double>(populations, canonical.size()), canonical);
}

void Simulation::write_populations(Rows rows, const double* populations) {
  const View<double*> canonical("axilb::solver::canonical", std::size_t{directions} * setup_.grid.nz * rows.count());
  overwrite(canonical, 0, populations, canonical.size());
  engine_->copy(rows, canonical, Copy::from_canonical);
  Kokkos::fence();
}

void Simulation::resume(std::int64_t step, const BoundaryState& state) {
  engine_->resume(state);
  step_ = step;
  fields_current_ = false;
}

}  // namespace axilb::detail
