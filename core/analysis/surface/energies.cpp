/// The terms of a flow's budget of energy.
#include "analysis/surface/squares.hpp"
#include "axilb/fields.hpp"
#include "axilb/history.hpp"
#include "axilb/measures.hpp"
#include "boundaries/sides.hpp"
#include "models/fluids.hpp"
#include "models/two_fluid/interface.hpp"

namespace axilb {
namespace detail {
namespace {

struct Kinetic {
  const double *density, *u_z, *u_r;
  KOKKOS_FORCEINLINE_FUNCTION double operator()(std::size_t node, Cell /*cell*/) const {
    return density[node] * (u_z[node] * u_z[node] + u_r[node] * u_r[node]) / 2;
  }
};

struct Area {
  Squares squares;
  bool is_planar;
  KOKKOS_FUNCTION double operator()(std::size_t /*node*/, Cell cell) const {
    double area = 0.0;
    squares.at(cell, [&](const Segment& line) {
      const Vector way{line.to.z - line.from.z, line.to.r - line.from.r};
      area += square_root(way.z * way.z + way.r * way.r) * (is_planar ? 1.0 : pi * (line.from.r + line.to.r));
    });
    return area;
  }

  bool add_quickly(std::size_t /*node*/, Cell first, double* /*parts*/) const {
    return squares.are_uncut(first, summed_lanes);
  }
};

/// 2μ D:D, by central differences.
struct Dissipation {
  /// What the velocity beyond a side is, over that of the last node.
  struct Image {
    double along, across;
  };

  Padded density, u_z, u_r;
  const double* liquid_fraction;
  Image images[4];  ///< by Place
  bool wraps;       ///< along z
  bool has_two_fluids;
  double gas_viscosity;  ///< dynamic
  double liquid_density;
  two_fluid::FlowCurve liquid_viscosity;  ///< kinematic
  double first_radius;                    ///< 0 in planar geometry

  KOKKOS_FUNCTION double operator()(std::size_t node, Cell cell) const {
    if (density.field.values[node] == 0) return 0.0;
    const Vector own{u_z.field.values[node], u_r.field.values[node]};
    const double squared = squared_rate(cell.row, own, [&](Place towards) { return beside(cell, own, towards); });
    const double share = liquid_share(node);
    if (share == 0 || squared == 0) return gas_viscosity * squared;
    return mixed_viscosity(share, liquid_viscosity(square_root(squared))) * squared;
  }

  /// Away from the sides and from solids, and where the viscosity is known, the nodes need no branch.
  bool add_quickly(std::size_t first, Cell cell, double* parts) const {
    const std::ptrdiff_t pitch = density.columns;
    if (cell.row == 0 || cell.row + 1 == density.rows || cell.column == 0 || cell.column + summed_lanes == pitch)
      return false;
    const std::ptrdiff_t offsets[] = {-1, 1, -pitch, pitch};  // by Place
    const double *rho = density.field.values + first, *z = u_z.field.values + first, *r = u_r.field.values + first;
    const double at_rest = liquid_viscosity.at_rest();
    double terms[summed_lanes];
    double least_density = rho[0], most_share = 0.0;
#ifndef __clang__  // as in WholeRow
#pragma omp simd reduction(min : least_density) reduction(max : most_share)
#endif
    for (int k = 0; k < summed_lanes; ++k) {
      const auto next = [&](Place towards) {
        return Vector{z[k + offsets[static_cast<int>(towards)]], r[k + offsets[static_cast<int>(towards)]]};
      };
      const double share = liquid_share(first + k);
      terms[k] = mixed_viscosity(share, at_rest) * squared_rate(cell.row, {z[k], r[k]}, next);
      const double around = at_most(at_most(rho[k - 1], rho[k + 1]), at_most(rho[k - pitch], rho[k + pitch]));
      least_density = at_most(least_density, at_most(rho[k], around));
      most_share = at_least(most_share, magnitude(share));
    }
    if (least_density <= 0 || (most_share > 0 && liquid_viscosity.thins())) return false;
    for (int k = 0; k < summed_lanes; ++k) parts[k] += terms[k];
    return true;
  }

  /// 2 D:D, from the velocity `next(towards)` of each neighbour.
  template <class Next>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION double squared_rate(int row, Vector own, const Next& next) const {
    const Vector west = next(Place::z_min), east = next(Place::z_max);
    const Vector south = next(Place::r_min), north = next(Place::r_max);
    const double along = (east.z - west.z) / 2;
    const double across = (north.r - south.r) / 2;
    const double hoop = own.r * (first_radius == 0 ? 0.0 : 1 / (first_radius + row));
    const double shear = (north.z - south.z + east.r - west.r) / 2;
    return 2 * (along * along + across * across + hoop * hoop) + shear * shear;
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION double liquid_share(std::size_t node) const {
    return select(has_two_fluids, two_fluid::share_of(liquid_fraction[node]), liquid_fraction[node]);
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION double mixed_viscosity(double share, double of_liquid) const {
    return gas_viscosity + share * (of_liquid * liquid_density - gas_viscosity);
  }

  /// The velocity one cell towards a side. A solid has the reverse of the node's own.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Vector beside(Cell cell, Vector own, Place towards) const {
    const bool is_end = towards == Place::z_min || towards == Place::z_max;
    (is_end ? cell.column : cell.row) += towards == Place::z_min || towards == Place::r_min ? -1 : 1;
    if (wraps) cell.column += cell.column < 0 ? density.columns : cell.column == density.columns ? -density.columns : 0;
    const Image image = images[static_cast<int>(towards)];
    if (cell.column < 0 || cell.column == density.columns) return {image.across * own.z, image.along * own.r};
    if ((cell.row < 0 && density.below == nullptr) || (cell.row == density.rows && density.above == nullptr))
      return {image.along * own.z, image.across * own.r};
    return density(cell) == 0 ? Vector{-own.z, -own.r} : Vector{u_z(cell), u_r(cell)};
  }
};

double dissipation_rate(const DeviceFields& fields, Padding& padding) {
  const Setup& setup = *fields.setup;
  const auto image = [](const Boundary& side) {
    return Dissipation::Image{is_a<NoSlip>(&side) ? -1.0 : 1.0, is_a<NoSlip, FreeSlip>(&side) ? -1.0 : 1.0};
  };
  const Sides& sides = setup.sides;
  return integral(
      fields, Dissipation{padding.on_device(fields, {fields.density}),
                          padding.on_device(fields, {fields.velocity_z}),
                          padding.on_device(fields, {fields.velocity_r}),
                          fields.liquid_fraction,
                          {image(sides.z_min), image(sides.z_max), image(sides.r_min), image(sides.r_max)},
                          is_a<Periodic>(&sides.z_min),
                          fields.two_fluid() != nullptr,
                          gas_viscosity_of(setup) * fields.phases.vapour_density,
                          fields.phases.liquid_density,
                          {fields.two_fluid() != nullptr ? fields.two_fluid()->thinning : Newtonian{}, setup.viscosity},
                          setup.geometry == Geometry::planar ? 0.0 : fields.radius(fields.rows.begin)});
}

double interface_area(const DeviceFields& fields, Padding& padding) {
  if (fields.phases.surface_tension == 0) return 0.0;
  const Squares squares(fields, padding.on_device(fields, fields.marker), Rim::sides);
  double area = 0.0;
  for (const double part : along_rows(fields, Area{squares, fields.setup->geometry == Geometry::planar})) area += part;
  return area;
}

}  // namespace
}  // namespace detail

Energies measure_energies(const Fields& fields) {
  const detail::DeviceFields device = detail::on_device(fields);
  detail::Padding padding;
  return {integral(device, detail::Kinetic{device.density, device.velocity_z, device.velocity_r}),
          device.phases.surface_tension * interface_area(device, padding), dissipation_rate(device, padding)};
}

Row with_energies(Row row, const Fields& fields, const Units& units, const Table& history) {
  const Energies now = measure_energies(fields);
  const double unit = units.pressure() * units.volume();
  const double rate = now.dissipation_rate * unit / units.time;
  double dissipated = history.empty() ? 0.0 : unmeasured;  // A checkpoint may be older than these columns.
  if (!history.empty() && history.has("dissipated_energy")) {
    const double elapsed = fields.time * units.time - history.last("time");
    dissipated = history.last("dissipated_energy") + elapsed * (history.last("dissipation_rate") + rate) / 2;
  }
  row.insert(row.end(), {{"kinetic_energy", now.kinetic * unit},
                         {"surface_energy", now.surface * unit},
                         {"dissipation_rate", rate},
                         {"dissipated_energy", dissipated}});
  return row;
}

}  // namespace axilb
