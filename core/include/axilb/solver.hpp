/// The solver: a Setup goes in, steps are taken, fields come out.
#pragma once

#include <cstdint>
#include <memory>

#include "axilb/errors.hpp"
#include "axilb/setup.hpp"

namespace axilb {

struct Fields;  // in axilb/fields.hpp, which includes Kokkos

namespace detail {
class Simulation;
}

enum class Schedule {
  automatic,
  staged,     ///< one kernel per stage over the whole grid
  pipelined,  ///< CPUs: several steps per pass over memory; staged where that cannot be done
};

enum class Precision { float64, float32 };

/// How a solution is computed. Only the precision changes its bits.
struct Execution {
  Schedule schedule = Schedule::automatic;
  Precision precision = Precision::float64;
  /// Share the rows among the ranks of MPI_COMM_WORLD, if MPI is initialised. All ranks must then make the same
  /// calls on the solver and its fields. It is an InputError unless axilb was built with AXILB_MPI.
  bool distributed = false;
  bool gpu_aware_mpi = false;  ///< hand device memory to MPI, with no copy to the host
};

/// Kokkos must be initialised for as long as a Solver or its Fields exist.
class Solver {
 public:
  /// Throws InputError, before it allocates the grid, if the setup is invalid or does not fit in memory, and
  /// DivergenceError if the settling steps blow up.
  explicit Solver(const Setup& setup, const Execution& execution = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// Takes this many steps. Throws DivergenceError, and InputError if the number is negative.
  void advance(std::int64_t steps);

  /// The number of steps taken.
  [[nodiscard]] std::int64_t step() const;

  /// The fields at this step. The Views are reused, so their values hold only until the solver moves to another step.
  /// Throws DivergenceError.
  const Fields& fields();

  [[nodiscard]] const Setup& setup() const;
  [[nodiscard]] const Phases& phases() const;

 private:
  friend class detail::Simulation;
  std::unique_ptr<detail::Simulation> simulation_;
};

}  // namespace axilb
