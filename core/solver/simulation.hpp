/// The solver's inner interface, for checkpoints, benchmarks and tests.
#pragma once

#include <cstdint>
#include <memory>

#include "axilb/solver.hpp"
#include "lattice/communicator.hpp"
#include "schedule/plan.hpp"
#include "solver/boundary_state.hpp"

namespace axilb::detail {

class Engine;
struct Frame;

/// All calls but the plain accessors are collective over the ranks.
class Simulation {
 public:
  Simulation(const Setup& setup, const Execution& execution, const Tuning& tuning = {});
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  ~Simulation();

  static Simulation& of(Solver& solver) { return *solver.simulation_; }

  void advance(std::int64_t steps);
  const Fields& fields();

  [[nodiscard]] std::int64_t step() const { return step_; }
  [[nodiscard]] const Setup& setup() const { return setup_; }
  [[nodiscard]] const Phases& phases() const { return phases_; }
  [[nodiscard]] const Execution& execution() const { return execution_; }
  [[nodiscard]] const Communicator& ranks() const { return ranks_; }
  [[nodiscard]] Rows rows() const { return ranks_.band(setup_.grid.nr, ranks_.rank()); }
  [[nodiscard]] const Plan& plan() const;

  [[nodiscard]] MassExchange mass_exchange() const;
  [[nodiscard]] BoundaryState boundary_state() const;

  /// Not collective. Copies some of this rank's rows in canonical order: [row][column][direction], after streaming,
  /// with the directions of lattice/d2q9.hpp and zeros in solids. Single precision passes through without loss.
  void read_populations(Rows rows, double* populations) const;

  /// Not collective. The reverse of `read_populations`: call it for all of this rank's rows, and then `resume`.
  void write_populations(Rows rows, const double* populations);

  /// Goes on from the populations that were written. Throws InputError if the state is of other boundaries.
  void resume(std::int64_t step, const BoundaryState& state);

 private:
  friend class Accelerator;

  void take_steps(std::int64_t steps);
  void check_health() const;

  Setup setup_;
  Execution execution_;
  Communicator ranks_;
  Phases phases_;
  std::unique_ptr<Engine> engine_;
  std::shared_ptr<Frame> frame_;
  std::unique_ptr<Fields> fields_;
  std::int64_t step_ = 0;
  bool fields_current_ = false;
};

}  // namespace axilb::detail
