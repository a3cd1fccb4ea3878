#include "features/carried/start.hpp"

#include "models/two_fluid/start_profile.hpp"

namespace axilb::detail::two_fluid {

std::vector<double> first_values(const Setup& setup, const std::vector<Body>& bodies, const BulkValues& values,
                                 Phase phase, int row) {
  const Phase fill = std::get<TwoFluid>(setup.fluid).fill;
  std::vector<double> plain(setup.grid.nz);
  for (int z = 0; z < setup.grid.nz; ++z) plain[z] = values.initial_at({z + 0.5, row_radius(setup.grid, row)});
  std::vector<double> line = plain;
  std::vector<double> covered(line.size(), phase == fill ? 1.0 : 0.0);
  for (std::size_t k = 0; k < bodies.size(); ++k) {
    const Liquid& body = setup.liquid[k];
    const auto& [rows, columns] = bodies[k].window();
    if ((body.phase == fill) != (phase == fill) || !rows.contains(row)) continue;
    const auto own = body.values.find(values.name);
    const std::vector<double> profile = profile_of(bodies[k], row);
    for (int z = columns.begin; z < columns.end; ++z) {
      const double fraction = profile[z - columns.begin];
      covered[z] = std::max(covered[z], fraction);
      if (fraction > 0)
        line[z] += fraction / covered[z] * ((own == body.values.end() ? plain[z] : own->second) - line[z]);
    }
  }
  for (double& value : line) value -= values.origin;
  return line;
}

}  // namespace axilb::detail::two_fluid
