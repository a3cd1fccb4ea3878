/// What the boundaries remember from step to step.
#pragma once

#include <vector>

namespace axilb::detail {

/// It is the same on every rank, and does not depend on how many there are.
struct BoundaryState {
  double outlet_velocity = 0.0;
  std::vector<double> link_masses;  ///< the mass that has come in through each open link since step 0
};

/// The mass that has crossed the sides since step 0. What came in is positive.
struct MassExchange {
  double inlet = 0.0;  ///< through an Inlet
  double other = 0.0;  ///< through all other sides
};

}  // namespace axilb::detail
