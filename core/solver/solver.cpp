#include "axilb/solver.hpp"

#include "solver/simulation.hpp"

namespace axilb {

Solver::Solver(const Setup& setup, const Execution& execution)
    : simulation_(std::make_unique<detail::Simulation>(setup, execution)) {}

Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

void Solver::advance(std::int64_t steps) { simulation_->advance(steps); }
std::int64_t Solver::step() const { return simulation_->step(); }
const Fields& Solver::fields() { return simulation_->fields(); }
const Setup& Solver::setup() const { return simulation_->setup(); }
const Phases& Solver::phases() const { return simulation_->phases(); }

}  // namespace axilb
