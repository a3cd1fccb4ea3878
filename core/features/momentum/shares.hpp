/// Which of the drops in a box has made its false momentum.
#pragma once

#include <vector>

namespace axilb::detail::two_fluid {

struct ColumnAccount {
  bool has_liquid = false;  ///< a node with φ > ½
  double gained = 0.0;      ///< the momentum of its liquid since the last settlement, beyond that from its weight
  double grip = 0.0;        ///< Σrϱm/ρ
};

/// For each column, the factor of m/ρ in δv_z that adds the `missing` momentum. A drop is a run of columns with liquid,
/// and those nearest to it. Each takes a share in proportion to what it has gained or lost, so a bystander takes none.
std::vector<double> nudges_for(const std::vector<ColumnAccount>& columns, double missing, bool wraps);

}  // namespace axilb::detail::two_fluid
