/// A nozzle's bore.
#pragma once

#include <vector>

#include "features/nozzle/wall.hpp"

namespace axilb::detail {

/// The channel around the axis from z = 0 to the nozzle's exit. Any unit of length will do.
class Bore {
 public:
  /// A hole without depth.
  explicit Bore(double radius = 0.0) : entry_radius_(radius), exit_radius_(radius) {}

  /// The channel within the wall, up to the exit.
  Bore(const Wall& wall, double exit);

  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] double entry_radius() const { return entry_radius_; }
  [[nodiscard]] double exit_radius() const { return exit_radius_; }
  [[nodiscard]] double narrowest_radius() const;

  /// The radii in the middle of slices of equal length.
  [[nodiscard]] const std::vector<double>& radii() const { return radii_; }

  /// ∫(R_exit/R)^power dz. The power 2 gives the straight bore of the same inertia, and 4 that of the same friction.
  [[nodiscard]] double equivalent_length(int power) const;

 private:
  double length_ = 0.0;
  double entry_radius_ = 0.0;
  double exit_radius_ = 0.0;
  std::vector<double> radii_;
};

}  // namespace axilb::detail
