/// The yardstick of `throughput --baseline`: the solver's physics, written as a first Kokkos program would be.
#pragma once

#include <memory>
#include <vector>

#include "axilb/setup.hpp"

namespace axilb::perf {

/// Plain MDRangePolicy loops over two copies of the populations, with std::exp, in double precision.
class Baseline {
 public:
  /// It starts from the solver's own start. Throws InputError unless the setup has the default sides and scheme,
  /// and no solids.
  explicit Baseline(const Setup& setup);
  Baseline(const Baseline&) = delete;
  Baseline& operator=(const Baseline&) = delete;
  ~Baseline();

  /// Returns when the steps are done.
  void advance(int steps);

  /// In the order of detail::Stepper::read.
  [[nodiscard]] std::vector<double> populations() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace axilb::perf
