/// @file
/// Anderson acceleration towards a steady state (Anderson 1965; Walker and Ni 2011).
#pragma once

#include <cstdint>
#include <memory>

#include "axilb/solver.hpp"

namespace axilb {

/// Steps a solver, and at regular steps replaces its populations by the mix of recent states whose change is
/// least. The weights add up to one, which keeps the mass. Where mixing does not help, it steps plainly.
class Accelerator {
 public:
  /// It forgets its history at every multiple of this step. A run that is resumed there keeps its bits.
  static constexpr std::int64_t cycle = 2048;

  /// The solver must outlive it. Throws InputError for TwoFluid, and if its history does not fit in memory.
  explicit Accelerator(Solver& solver);
  Accelerator(const Accelerator&) = delete;
  Accelerator& operator=(const Accelerator&) = delete;
  ~Accelerator();

  /// Use it in place of Solver::advance, whose errors it throws. Its steps are no physical time.
  void advance(std::int64_t steps);

 private:
  class History;

  Solver& solver_;
  std::unique_ptr<History> history_;
};

}  // namespace axilb
