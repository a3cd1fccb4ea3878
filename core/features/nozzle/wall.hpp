/// The wall that the solids form around the axis, as seen from the axis.
#pragma once

#include <vector>

#include "axilb/shapes.hpp"

namespace axilb::detail {

/// Any unit of length will do.
class Wall {
 public:
  Wall(const std::vector<Solid>& solids, double domain_radius);

  /// The distance from the axis to the nearest solid, or else to the domain's side, just before and just after z.
  [[nodiscard]] double radius_before(double z) const;
  [[nodiscard]] double radius_after(double z) const;

  /// The far end of the last narrow section of the wall that starts at z = 0: behind any chamber, and before any
  /// chamfer. If there is none, or the wall meets the axis, it is the first step. The domain's side may stand for the
  /// first part of that wall.
  [[nodiscard]] double last_throat(bool may_follow_side = false) const;

  /// Its corners from z = 0 to the exit.
  [[nodiscard]] std::vector<Vector> outline(double exit) const;

 private:
  /// At the z of a solid's corner.
  struct Section {
    double z;
    double before;
    double after;
  };

  [[nodiscard]] double radius_at(double z, bool before) const;

  /// Where the wall that starts at z = 0 first ends, steps outwards or meets the axis; 0 if there is no such wall.
  [[nodiscard]] double first_step() const;

  double domain_radius_;
  std::vector<Section> sections_;  ///< in order, with one at z = 0
};

}  // namespace axilb::detail
