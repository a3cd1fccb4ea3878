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
    const Vector west = beside(cell, own, Place::z_min), east = beside(cell, own, Place::z_max);
    const Vector south = beside(cell, own, Place::r_min), north = beside(cell, own, Place::r_max);
    const double along = (east.z - west.z) / 2;
    const double across = (north.r - south.r) / 2;
    const double hoop = first_radius == 0 ? 0.0 : own.r / (first_radius + cell.row);
    const double shear = (north.z - south.z + east.r - west.r) / 2;
    const double squared_rate = 2 * (along * along + across * across + hoop * hoop) + shear * shear;
    const double share = has_two_fluids ? two_fluid::share_of(liquid_fraction[node]) : liquid_fraction[node];
    if (share == 0 || squared_rate == 0) return gas_viscosity * squared_rate;
    const double liquid = liquid_viscosity(square_root(squared_rate)) * liquid_density;
    return (gas_viscosity + share * (liquid - gas_viscosity)) * squared_rate;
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
