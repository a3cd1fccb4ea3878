#include "analysis/integrals.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/sums.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail {
namespace {

struct ValueOf {
  Marker values;

  KOKKOS_FORCEINLINE_FUNCTION double operator()(std::size_t node, Cell /*cell*/) const { return values[node]; }
};

/// What TwoFluid conserves leaves out the lighter fluid.
struct HeavyMass {
  const double *density, *liquid;
  bool liquid_is_heavy;
  double light_density;

  KOKKOS_FORCEINLINE_FUNCTION double operator()(std::size_t node, Cell /*cell*/) const {
    const double light = liquid_is_heavy ? 1 - liquid[node] : liquid[node];
    return density[node] == 0 ? 0.0 : density[node] - light_density * light;
  }
};

struct SquaredSpeed {
  const double *u_z, *u_r;

  KOKKOS_FORCEINLINE_FUNCTION double operator()(std::size_t node, Cell /*cell*/) const {
    return u_z[node] * u_z[node] + u_r[node] * u_r[node];
  }
};

/// The marker over its level outside, in the fluid.
struct Surplus {
  Marker marker;
  double outside;

  KOKKOS_FORCEINLINE_FUNCTION double operator()(std::size_t node, Cell /*cell*/) const {
    return marker[node] > 0 ? marker[node] - outside : 0.0;
  }
};

/// From 0 to 1 between two levels of the marker.
struct Ramp {
  Marker marker;
  double low, high;
  KOKKOS_FORCEINLINE_FUNCTION double operator()(std::size_t node, Cell /*cell*/) const {
    return at_least(0.0, at_most(high, marker[node]) - low);
  }
};

struct AboveLevel {
  Marker marker;
  double level;

  KOKKOS_FORCEINLINE_FUNCTION double operator()(std::size_t node, Cell /*cell*/) const {
    return at_least(0.0, marker[node] - level);
  }
};

struct SecondMode {
  AboveLevel excess;
  double centre;
  double first_radius;

  KOKKOS_FORCEINLINE_FUNCTION double operator()(std::size_t node, Cell cell) const {
    const double z = cell.column + 0.5 - centre;
    const double r = first_radius + cell.row;
    return excess(node, cell) * (2 * z * z - r * r);
  }
};

double conserved_mass(const DeviceFields& fields) {
  if (fields.two_fluid() == nullptr) return integral(fields, ValueOf{{fields.density}});
  const two_fluid::Mixture fluids(*fields.setup);
  return integral(fields,
                  HeavyMass{fields.density, fields.liquid_fraction, fluids.liquid_fraction == 1, fluids.light_density});
}

}  // namespace

Totals totals_of(const DeviceFields& fields) {
  const std::vector<double> squares =
      along_rows<KeepLarger>(fields, SquaredSpeed{fields.velocity_z, fields.velocity_r});
  return {conserved_mass(fields), std::sqrt(*std::max_element(squares.begin(), squares.end()))};
}

Levels levels_between(const DeviceFields& fields, const Node& inside, const Node& outside) {
  if (fields.two_fluid() != nullptr) return {fields.inside, fields.outside};
  return {inside.density, outside.density};
}

double equimolar_volume(const DeviceFields& fields, const Levels& levels) {
  return integral(fields, Surplus{fields.marker, levels.outside}) / (levels.inside - levels.outside);
}

double sphere_radius(double volume) { return std::cbrt(0.75 * volume / pi); }

double equivalent_radius(const Setup& setup, double volume) {
  return setup.geometry == Geometry::planar ? std::sqrt(volume / pi) : sphere_radius(volume);
}

double quadrupole(const DeviceFields& fields, double centre, double level) {
  const AboveLevel excess{fields.marker, level};
  const double moment = integral(fields, SecondMode{excess, centre, fields.radius(fields.rows.begin)});
  return moment / integral(fields, excess);
}

namespace {

/// The radii of discs that hold as much of the term, which is `full` within a body.
template <class Term>
std::vector<double> radii_holding(const DeviceFields& fields, const Term& term, double full) {
  const Communicator& ranks = fields.ranks;
  std::vector<double> weights;
  for (int row = fields.rows.begin; row < fields.rows.end; ++row) weights.push_back(fields.cell_volume(row) / full);
  std::vector<double> sums(fields.nz(), 0.0);
  const std::size_t bytes = sums.size() * sizeof(double);

  // The ranks take turns, so that the rows are added in order.
  if (!ranks.is_root()) ranks.receive(sums.data(), bytes, ranks.rank() - 1);
  down_columns(fields, term, weights, sums);
  if (ranks.rank() + 1 < ranks.size()) {
    ranks.send(sums.data(), bytes, ranks.rank() + 1);
    sums.clear();
  }
  std::vector<double> radii = ranks.gather(sums);
  if (fields.setup->geometry == Geometry::axisymmetric) {
    for (double& radius : radii) radius = std::sqrt(std::max(radius, 0.0) / pi);
  }
  return radii;
}

}  // namespace

std::vector<double> thread_radii(const DeviceFields& fields, const Levels& levels) {
  return radii_holding(fields, Surplus{fields.marker, levels.outside}, levels.inside - levels.outside);
}

std::vector<double> body_radii(const DeviceFields& fields) {
  if (fields.two_fluid() != nullptr) return thread_radii(fields, {fields.inside, fields.outside});
  const double margin = 0.1 * (fields.inside - fields.outside);  // Sound and curvature shift both densities.
  const Ramp ramp{fields.marker, fields.outside + margin, fields.inside - margin};
  return radii_holding(fields, ramp, ramp.high - ramp.low);
}

std::vector<double> thread_cores(const DeviceFields& fields) {
  const int rows = fields.two_fluid() != nullptr ? fields.rows.count() : fields.ranks.is_root() ? 1 : 0;
  std::vector<double> mine(fields.nz(), 0.0);
  down_columns<KeepLarger>(fields, ValueOf{fields.marker}, std::vector<double>(rows, 1.0), mine);
  const std::vector<double> all = fields.ranks.gather(mine);
  for (std::size_t k = 0; k < all.size(); ++k) mine[k % mine.size()] = std::max(mine[k % mine.size()], all[k]);
  return mine;
}

}  // namespace axilb::detail
