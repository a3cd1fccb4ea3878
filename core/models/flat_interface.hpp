/// A fluid's two phases and the interface between them, as the lattice itself has them.
#pragma once

#include <vector>

#include "axilb/setup.hpp"

namespace axilb::detail {

/// For a single phase there is no profile.
struct FlatInterface {
  Phases phases;
  std::vector<double> log_density;  ///< at the nodes, from the liquid to the vapour
  double origin = 0.0;              ///< the equimolar surface, counted in nodes
  bool stable = true;               ///< if not, the rest is that of the conservative scheme

  /// P(x), at a signed distance from the equimolar surface that is negative in the liquid.
  [[nodiscard]] double density_at(double distance) const;

  /// The stretch of `log_density` around the origin in which it falls strictly, and so can be inverted.
  [[nodiscard]] std::vector<double> falling_part() const;
};

}  // namespace axilb::detail
