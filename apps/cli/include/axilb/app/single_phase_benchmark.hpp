/// The base of the benchmarks that compare a steady single-phase flow with its exact solution.
#pragma once

#include <optional>
#include <string>

#include "axilb/app/benchmark.hpp"

namespace axilb::app {

class SinglePhaseBenchmark : public Benchmark {
 public:
  Row sample(Solver& solver, Records& records) override;
  [[nodiscard]] bool finished(const Records& records) const override;
  Summary conclude(Solver& solver, Records& records) override;

 protected:
  /// Declares --tau and --accelerate.
  void declare_shared(Flags& flags);

  /// The slowest transient falls by a factor of e in `relaxation_time` steps.
  Experiment begin(Setup setup, const std::string& title, double relaxation_time);

  [[nodiscard]] double viscosity() const { return viscosity_of(tau_); }

  [[nodiscard]] virtual Vector exact_velocity(Vector position) const = 0;

 private:
  std::optional<double> tau_ = 1.0;

  double relaxation_time_ = 0.0;
};

}  // namespace axilb::app
