/// When a nozzle's drive changes, in SI units.
#pragma once

#include "features/nozzle/nozzle.hpp"

namespace axilb::detail {

/// A time in which the drive goes from one level to another.
struct Change {
  double start = 0.0;
  double end = 0.0;
  double from = 0.0;
  double to = 0.0;
};

struct Changes {
  explicit Changes(const Nozzle& nozzle);

  /// Whether there is one between two times, in any repeat.
  [[nodiscard]] bool lie_between(double first, double last) const;

  std::vector<Change> list;  ///< of one playing, in order
  double noise = 0.0;        ///< less than this is no change
  int count;                 ///< of the playings
  double period;
  bool are_endless;
};

}  // namespace axilb::detail
