/// The part of the solver that lives on the device. This base holds all that depends on neither fluid nor precision.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "geometry/domain.hpp"
#include "schedule/plan.hpp"
#include "schedule/row_loop.hpp"
#include "schedule/trapezoid.hpp"
#include "solver/boundary_links.hpp"
#include "solver/boundary_state.hpp"
#include "solver/flat_interface.hpp"
#include "stages/canonical.hpp"
#include "stages/health.hpp"
#include "stages/outlet.hpp"

namespace axilb::detail {

/// What an engine is built from. It keeps a reference to the domain's setup only.
struct Blueprint {
  const Domain& domain;
  const FlatInterface& flat;
  const PopulationLinks& boundaries;
  Plan plan;
  bool gpu_aware_mpi;
};

/// The density and the velocity along one row of the grid. They come filled with zeros.
struct RowState {
  std::vector<double> density, velocity_z, velocity_r;
};
using InitialState = std::function<void(int row, RowState& state)>;

struct BlowUp {
  std::int64_t step = 0;
  Vector position;
};

/// All calls but the accessors and `copy` are collective over the ranks.
class Engine {
 public:
  /// The setup must outlive the engine.
  static std::unique_ptr<Engine> make(const Setup& setup, const FlatInterface& flat, const Execution& execution,
                                      const Tuning& tuning, const Communicator& ranks);
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  void start(const InitialState& initial);

  /// Takes the steps from `step` up to `end`. On a GPU, it returns before they are done.
  void advance(std::int64_t step, std::int64_t end);

  /// Brings the fields up to date.
  const Observed& observe(std::int64_t step);

  /// Where the solution first went wrong, if it did.
  [[nodiscard]] std::optional<BlowUp> blow_up() const;

  /// Copies some of this rank's rows, in the numbering of the grid.
  virtual void copy(Rows rows, const View<double*>& canonical, Copy direction) const = 0;

  /// Goes on after all rows were copied from the canonical order. Throws InputError if the state is of other sides.
  void resume(const BoundaryState& state);

  void clear_mass_exchange() const;

  [[nodiscard]] BoundaryState boundary_state() const;
  [[nodiscard]] MassExchange mass_exchange() const;
  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] View<const unsigned char**> solid() const;

 protected:
  explicit Engine(const Blueprint& blueprint);

  /// Sets the populations from the fields.
  virtual void start_from_fields() = 0;

  /// Takes a step for each clock, and then examines the populations if asked to.
  virtual void sweep(const std::vector<Clock>& clocks, bool examine) = 0;

  virtual void observe_into(const Observed& target, const Window& window) = 0;
  virtual void exchange_halos() = 0;

  const Setup& setup;
  Band band;
  int reach;
  Trapezoid computed;  ///< the rows that can be computed without news from other ranks
  Window everywhere;
  Window owned;
  FluidCells fluid_cells;
  Observed fields;
  HealthRecord health;
  View<double*> entered;
  View<double*> outlet_velocity;
  int parity = 0;

 private:
  void forget_blow_ups() const;
  void update_outlet();
  [[nodiscard]] std::vector<double> link_masses() const;

  Plan plan_;
  Interval owned_ports_;
  std::vector<unsigned char> is_inlet_;  ///< for the ports of all ranks
  std::optional<OutletStage> outlet_;
};

/// Each precision is compiled in a file of its own.
template <class Real>
std::unique_ptr<Engine> make_engine(const Blueprint& blueprint);

}  // namespace axilb::detail
