#include "analysis/integrals.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/sums.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail {

namespace {

/// The sum along a row of the density that the model conserves. With TwoFluid, that leaves out the lighter fluid.
double conserved_mass(const HostFields& host, int row) {
  const double* density = host.density + host.index(row, 0);
  if (host.two_fluid() == nullptr) return sum_along(host.nz(), [=](int column) { return density[column]; });
  const double* liquid = host.liquid_fraction + host.index(row, 0);
  const two_fluid::Mixture fluids(*host.setup);
  return sum_along(host.nz(), [=](int column) {
    const double light = fluids.liquid_fraction == 1 ? 1 - liquid[column] : liquid[column];
    return density[column] == 0 ? 0.0 : density[column] - fluids.light_density * light;
  });
}

}  // namespace

Totals totals_of(const HostFields& host) {
  const auto measure = [&](int row) {
    const double* u_z = host.velocity_z + host.index(row, 0);
    const double* u_r = host.velocity_r + host.index(row, 0);
    const int columns = host.nz();
    double largest = 0.0;
#pragma omp simd reduction(max : largest)
    for (int column = 0; column < columns; ++column) {
      const double squared = u_z[column] * u_z[column] + u_r[column] * u_r[column];
      largest = squared > largest ? squared : largest;
    }
    return Totals{host.cell_volume(row) * conserved_mass(host, row), std::sqrt(largest)};
  };
  Totals total;
  for (const Totals& row : by_row(host, measure)) {
    total = {total.mass + row.mass, std::max(total.largest_speed, row.largest_speed)};
  }
  return total;
}

Levels levels_between(const HostFields& host, const Node& inside, const Node& outside) {
  if (host.two_fluid() != nullptr) return {host.inside, host.outside};
  return {inside.density, outside.density};
}

double equimolar_volume(const HostFields& host, const Levels& levels) {
  const auto measure = [&](int row) {
    const auto excess = [marker = host.marker + host.index(row, 0), outside = levels.outside](int column) {
      return marker[column] > 0 ? marker[column] - outside : 0.0;
    };
    return std::array{host.cell_volume(row) * sum_along(host.nz(), excess)};
  };
  return sums_over_rows<1>(host, measure)[0] / (levels.inside - levels.outside);
}

double sphere_radius(double volume) { return std::cbrt(0.75 * volume / pi); }

double equivalent_radius(const Setup& setup, double volume) {
  return setup.geometry == Geometry::planar ? std::sqrt(volume / pi) : sphere_radius(volume);
}

double quadrupole(const HostFields& host, double centre, double level) {
  const auto [moment, total] = sums_over_rows<2>(host, [&](int row) {
    const double r = host.radius(row);
    const auto excess = [marker = host.marker + host.index(row, 0), level](int column) {
      return at_least(0.0, marker[column] - level);
    };
    const auto shaped = [=](int column) {
      const double z = column + 0.5 - centre;
      return excess(column) * (2 * z * z - r * r);
    };
    return std::array{host.cell_volume(row) * sum_along(host.nz(), shaped),
                      host.cell_volume(row) * sum_along(host.nz(), excess)};
  });
  return moment / total;
}

std::vector<double> thread_radii(const HostFields& host, const Levels& levels) {
  const Communicator& ranks = host.ranks;
  std::vector<double> sums(host.nz(), 0.0);
  const std::size_t bytes = sums.size() * sizeof(double);

  // The ranks take turns, so that the rows are added in order.
  if (!ranks.is_root()) ranks.receive(sums.data(), bytes, ranks.rank() - 1);
  for (int row = host.rows.begin; row < host.rows.end; ++row) {
    const double* marker = host.marker + host.index(row, 0);
    const double weight = host.cell_volume(row) / (levels.inside - levels.outside);
    for (std::size_t i = 0; i < sums.size(); ++i)
      sums[i] += marker[i] > 0 ? weight * (marker[i] - levels.outside) : 0.0;
  }
  if (ranks.rank() + 1 < ranks.size()) {
    ranks.send(sums.data(), bytes, ranks.rank() + 1);
    sums.clear();
  }
  std::vector<double> radii = ranks.gather(sums);
  if (host.setup->geometry == Geometry::axisymmetric) {
    for (double& radius : radii) radius = std::sqrt(std::max(radius, 0.0) / pi);
  }
  return radii;
}

}  // namespace axilb::detail
