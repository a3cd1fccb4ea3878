/// What the boundaries remember from step to step.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace axilb::detail {

/// It is the same on every rank, and does not depend on how many there are.
struct BoundaryState {
  std::map<std::string, double> memories;  ///< of the sides that have a Feedback, and of couplings, by name
  std::vector<double> link_masses;         ///< the mass that has come in through each open link since step 0

  /// What a model's own boundaries remember, by name. A list is empty if a checkpoint is older than it.
  std::map<std::string, std::vector<double>> lists{};
};

}  // namespace axilb::detail
