/// What the solver, its checkpoints and its acceleration ask of any model. `StepperFor` is the one implementation.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "axilb/solver.hpp"
#include "boundaries/state.hpp"
#include "geometry/cell_map.hpp"
#include "models/flat_interface.hpp"
#include "schedule/plan.hpp"
#include "solver/clock.hpp"

namespace axilb::detail {

/// The fields along one row of the grid at the start. They come filled with zeros, and a model reads those it needs.
/// Solid cells must keep their zeros.
struct InitialRow {
  explicit InitialRow(int nz) : density(nz), velocity_z(nz), velocity_r(nz), pressure(nz), liquid_fraction(nz) {}

  std::vector<double> density, velocity_z, velocity_r, pressure, liquid_fraction;
};
using InitialState = std::function<void(int row, InitialRow& fields)>;

struct Observed;

/// For fields whose first row is this one of the grid.
void fill_rows(const Observed& fields, int first_row, const InitialState& initial);

struct BlowUp {
  std::int64_t step = 0;
  Vector position;
  double time = 0.0;  ///< in beats, when it was noticed
};

/// A part of a model's state, with the number of values that it has for each cell.
struct StatePart {
  std::string name;
  int components = 1;
  bool is_optional = false;  ///< a checkpoint may be older than it
};

/// What a model asks of the machine.
struct Footprint {
  int reach = 0;  ///< the rows that information travels in one step
  int values_per_node = 0;
  int value_bytes = 0;
  int scratch_bytes = 0;  ///< for each column of a fused tile; 0 if it has no such stage
};

/// The canonical order knows nothing of parity, padding or precision: it has doubles by [row][column][component].
enum class Copy { to_canonical, from_canonical };

/// All calls but the accessors and the copies are collective over the ranks.
class Stepper {
 public:
  Stepper() = default;
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  virtual ~Stepper() = default;

  virtual void start(const InitialState& initial, std::int64_t step) = 0;

  /// It stops early at the time `until`. On a GPU, it returns before the steps are done.
  virtual void advance(std::int64_t steps, std::int64_t until) = 0;
  void advance(std::int64_t steps) { advance(steps, std::numeric_limits<std::int64_t>::max()); }

  /// Points the Views of `fields` at the present values, and sets its step. Returns false if they were up to date.
  virtual bool observe(Fields& fields) = 0;

  /// Where the solution first went wrong, if it did.
  [[nodiscard]] virtual std::optional<BlowUp> blow_up() const = 0;

  [[nodiscard]] virtual std::vector<StatePart> parts() const = 0;

  /// Copies some of this rank's rows of a part, in the numbering of the grid, and leaves out solid cells.
  /// `canonical` lies on the device.
  virtual void copy(std::size_t part, Rows rows, double* canonical, Copy direction) const = 0;

  /// Goes on after all rows of all parts were copied in. Throws InputError if the state is of other sides.
  virtual void resume(std::int64_t step, const BoundaryState& state) = 0;

  [[nodiscard]] virtual BoundaryState boundary_state() const = 0;
  [[nodiscard]] virtual MassExchange mass_exchange() const = 0;
  virtual void clear_mass_exchange() = 0;

  [[nodiscard]] virtual std::int64_t step() const = 0;
  [[nodiscard]] virtual const Clock& clock() const = 0;
  [[nodiscard]] virtual const Setup& setup() const = 0;
  [[nodiscard]] virtual const Communicator& ranks() const = 0;
  [[nodiscard]] virtual const Plan& plan() const = 0;
  [[nodiscard]] virtual Footprint footprint() const = 0;

  /// This rank's rows of the grid.
  [[nodiscard]] virtual Rows rows() const = 0;

  /// As `copy`, to and from the host. Solid cells read as zeros.
  void read(std::size_t part, Rows rows, double* values) const;
  void write(std::size_t part, Rows rows, const double* values) const;
};

/// The setup must outlive the stepper.
std::unique_ptr<Stepper> make_stepper(const Setup& setup, const FlatInterface& flat, const Execution& execution = {},
                                      const Tuning& tuning = {});

/// Picks the model. Each precision is compiled in a file of its own.
template <class Real>
std::unique_ptr<Stepper> stepper_in(const CellMap& cells, const FlatInterface& flat, const Plan& plan,
                                    bool gpu_aware_mpi);

/// With the fluid's own precision in place of `automatic`.
Execution resolved(Execution execution, const Fluid& fluid);

Communicator ranks_for(const Execution& execution);

/// For ranks of which the thinnest has so many rows. Throws InputError if those are too few.
Plan plan_for(const Setup& setup, const Execution& execution, int rows, const Tuning& tuning = {});

/// As the model's Footprint has it, but known without a device.
int values_per_node(const Setup& setup);

/// The memory that a solver and its fields take, over all ranks.
double bytes_needed(const Setup& setup, const Execution& execution);

}  // namespace axilb::detail
