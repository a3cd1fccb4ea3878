/// @file
/// The base of the benchmarks that compare a steady single-phase flow with its exact solution.
#pragma once

#include <optional>
#include <string>

#include "axilb/app/benchmark.hpp"

namespace axilb::app {

/// Runs a single phase until it is steady, and measures its error against exact_velocity().
class SinglePhaseBenchmark : public Benchmark {
 public:
  /// The columns `error_l2` and `error_middle`: the velocity's relative error over the domain, and in its middle.
  Row sample(Solver& solver, Records& records) override;
  /// Whether both errors have stopped changing.
  [[nodiscard]] bool finished(const Records& records) const override;
  /// Both errors and `steady`. It adds the tables `along_r` and `along_z`.
  Summary conclude(Solver& solver, Records& records) override;

 protected:
  /// Declares `--tau` and `--accelerate`.
  void declare_shared(Flags& flags);

  /// Gives the setup its fluid and viscosity, and the experiment its length. The slowest transient falls by a factor of
  /// e in `relaxation_time` steps.
  Experiment begin(Setup setup, const std::string& title, double relaxation_time);

  /// The kinematic one that `--tau` gives, in lattice units.
  [[nodiscard]] double viscosity() const { return viscosity_of(tau_); }

  /// The steady solution, in lattice units.
  [[nodiscard]] virtual Vector exact_velocity(Vector position) const = 0;

 private:
  std::optional<double> tau_ = 1.0;

  double relaxation_time_ = 0.0;
};

}  // namespace axilb::app
