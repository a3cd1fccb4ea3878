#include "case/results/rest.hpp"

#include <cmath>

#include "features/case_keys.hpp"

namespace axilb::detail {

// A line that creeps has almost no kinetic energy, so the shape must hold too, for longer than inertia or viscosity
// would need to change it.
bool is_at_rest(const LatticeCase& lattice, const Table& history) {
  constexpr double most_kinetic = 1e-3;  // of γR². A line at rest on a wall stirs up a fifth of that.
  constexpr double most_change = 1e-3;
  const CaseFile& input = lattice.input;
  const double radius = lattice.resolution.radius;
  const double viscous = std::max(lattice.ohnesorge() * lattice.capillary_time(),
                                  std::max(input.viscosity, input.gas_viscosity) * radius / input.surface_tension);
  const double since = history.last("time") - 3 * lattice.capillary_time() - 20 * viscous;
  const auto is_driven = [&](const auto& feature) { return since < feature->driven_until(); };
  if (since < 0 || std::any_of(input.features.begin(), input.features.end(), is_driven)) return false;

  const double unit = input.surface_tension * radius * radius;
  const auto has_changed = [&](std::size_t row, const char* column, double scale) {
    return history.has(column) && std::abs(history.at(row, column) - history.last(column)) > most_change * scale;
  };
  for (std::size_t row = history.size(); row-- > 0 && history.at(row, "time") >= since;) {
    if (!(history.at(row, "kinetic_energy") < most_kinetic * unit) || has_changed(row, "surface_energy", 10 * unit) ||
        has_changed(row, "spread", radius) || has_changed(row, "dot_diameter", 2 * radius))
      return false;
  }
  return true;
}

}  // namespace axilb::detail
