/// @file
/// The solver: a Setup goes in, steps are taken, fields come out.
#pragma once

#include <cstdint>
#include <memory>

#include "axilb/errors.hpp"
#include "axilb/setup.hpp"

namespace axilb {

struct Fields;  // in axilb/fields.hpp, which includes Kokkos

class Solver;

namespace detail {
class Stepper;
struct Tuning;
Stepper& stepper_of(Solver& solver);
}  // namespace detail

/// How the work of a step is ordered. It changes the speed, and not the bits.
enum class Schedule {
  automatic,  ///< CPUs: pipelined. GPUs: the faster of fused and staged in the first 16 steps
  staged,     ///< one kernel per stage over the whole grid
  pipelined,  ///< CPUs: several steps per pass over memory; staged where that cannot be done
  fused,      ///< GPUs: one pass over memory for most of a step; staged for a single phase and the paper's schemes
};

/// That of the solver's own state. Fields are always double.
enum class Precision {
  float64,
  float32,
  automatic,  ///< the fluid's `default_precision`
};

/// How a solution is computed. Only the precision changes its bits.
struct Execution {
  Schedule schedule = Schedule::automatic;
  Precision precision = Precision::automatic;
  /// Share the rows among the ranks of MPI_COMM_WORLD, if MPI is initialised. All ranks must then make the same
  /// calls on the solver and its fields. It is an InputError unless axilb was built with AXILB_MPI.
  bool distributed = false;
  bool gpu_aware_mpi = false;  ///< hand device memory to MPI, with no copy to the host
};

/// Single precision for TwoFluid, and double for the other fluids.
Precision default_precision(const Fluid& fluid);

/// The mass that has crossed the sides since step 0, as `mass` counts it. What came in is positive.
struct MassExchange {
  double inlet = 0.0;  ///< through an inlet
  double other = 0.0;  ///< through all other sides
};

/// Takes the steps of a Setup. Kokkos must be initialised for as long as a Solver or its Fields exist.
class Solver {
 public:
  /// Throws InputError, before it allocates the grid, if the setup is invalid or does not fit in memory, and
  /// DivergenceError if the settling steps blow up.
  explicit Solver(const Setup& setup, const Execution& execution = {});
  /// For axilb's own use.
  Solver(const Setup& setup, const Execution& execution, const detail::Tuning& tuning);
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// Takes this many steps. Throws DivergenceError, and InputError if the number is negative.
  void advance(std::int64_t steps);

  /// Likewise, but it stops early at the time `until`, in beats.
  void advance(std::int64_t steps, std::int64_t until);

  /// The number of steps taken.
  [[nodiscard]] std::int64_t step() const;

  /// The time in beats, which are steps unless the setup's Pace follows the flow.
  [[nodiscard]] double time() const;
  /// The length of the present step, in beats.
  [[nodiscard]] double time_step() const;
  /// The shortest step so far, in beats.
  [[nodiscard]] double shortest_time_step() const;

  /// The fields at this step. The next call changes them, and reuses their memory unless you hold a copy of them or of
  /// one of their Views: a copy keeps its values.
  /// Throws DivergenceError.
  const Fields& fields();

  /// What has crossed the sides since step 0.
  [[nodiscard]] MassExchange mass_exchange() const;

  /// The solver's own copy.
  [[nodiscard]] const Setup& setup() const;
  [[nodiscard]] const Execution& execution() const { return execution_; }  ///< as given, with the precision taken

  /// Those of its fluid, at a flat interface.
  [[nodiscard]] const Phases& phases() const;

 private:
  friend detail::Stepper& detail::stepper_of(Solver& solver);

  Execution execution_;
  std::unique_ptr<Fields> fields_;  ///< with the setup, to which the stepper refers
  std::unique_ptr<detail::Stepper> stepper_;
  bool are_fields_sound_ = false;
};

}  // namespace axilb
