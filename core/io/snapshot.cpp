#include "io/snapshot.hpp"

#include "analysis/device_fields.hpp"
#include "axilb/io.hpp"
#include "features/all.hpp"
#include "io/hdf5.hpp"
#include "parallel/collective.hpp"
#include "parallel/views.hpp"

namespace axilb {
namespace detail {
namespace {

constexpr std::int64_t snapshot_format = 1;
constexpr std::uint64_t bytes_per_node = 6 * sizeof(double) + 1;

std::string point_data(const std::string& name) { return "/VTKHDF/PointData/" + name; }

/// The image's x is our z, and its y our r.
void write_image_header(Hdf5File& file, const Grid& grid, double origin, double spacing) {
  file.add_group("/VTKHDF");
  file.add_group("/VTKHDF/PointData");
  file.set_integers("/VTKHDF", "Version", {2, 0});
  file.set_word("/VTKHDF", "Type", "ImageData");
  file.set_integers("/VTKHDF", "WholeExtent", {0, grid.nz - 1, 0, grid.nr - 1, 0, 0});
  file.set_reals("/VTKHDF", "Origin", {(origin + 0.5) * spacing, (grid.inner_radius + 0.5) * spacing, 0.0});
  file.set_reals("/VTKHDF", "Spacing", {spacing, spacing, spacing});
  file.set_reals("/VTKHDF", "Direction", {1, 0, 0, 0, 1, 0, 0, 0, 1});
}

void write_own_header(Hdf5File& file, const HostFields& fields, const Units& units, const Provenance& provenance) {
  file.add_group("/axilb");
  file.set_integer("/axilb", "format_version", snapshot_format);
  file.set_integer("/axilb", "step", fields.step);
  file.set_real("/axilb", "time", fields.time * units.time);
  file.set_word("/axilb", "units", units.system);
  file.set_real("/axilb", "length_unit", units.length);
  file.set_real("/axilb", "time_unit", units.time);
  file.set_real("/axilb", "density_unit", units.density);

  file.set_real("/axilb", "liquid_density", fields.phases.liquid_density * units.density);
  file.set_real("/axilb", "vapour_density", fields.phases.vapour_density * units.density);
  if (std::holds_alternative<EquationOfState>(
          fields.setup->fluid)) {  // They cannot be found again without its function.
    const Phases& phases = fields.phases;
    file.write_list("/axilb/phases", {phases.liquid_density, phases.vapour_density, phases.surface_tension,
                                      phases.sound_speed, phases.surface_density, phases.interface_width});
  }
  write_provenance(file, "/axilb/", provenance);
}

/// Streams one array to the root's file. `convert(node, values)` gives the components at one of this rank's nodes.
template <class Number, std::size_t components, class Convert>
void write_field(std::optional<Hdf5File>& file, const std::string& name, const HostFields& fields, Convert convert) {
  constexpr Element element = std::is_same_v<Number, double> ? Element::float64 : Element::uint8;
  const auto nz = static_cast<std::size_t>(fields.nz());
  const int nr = fields.setup->grid.nr;
  Extents extents = {static_cast<std::uint64_t>(nr), nz};
  if (components > 1) extents.push_back(components);

  const auto fill = [&](Rows rows, void* buffer) {
    const std::size_t first = fields.index(rows.begin, 0);
    const std::size_t count = rows.count() * nz;
    auto* const values = static_cast<Number*>(buffer);
    for (std::size_t node = 0; node < count; ++node) convert(first + node, values + components * node);
  };
  const auto store = [&](Rows rows, void* buffer) { file->write_rows(point_data(name), element, rows, buffer); };
  on_root(fields.ranks, [&] { file->add_array(point_data(name), element, extents); });
  collect_rows({fields.ranks, fields.rows, nz * components * sizeof(Number)}, fill, store);
}

void write_fields(std::optional<Hdf5File>& file, const HostFields& fields, const Units& units) {
  const double pressure_unit = units.pressure();
  const double velocity_unit = units.velocity();
  write_field<double, 1>(file, "density", fields,
                         [&](std::size_t node, double* value) { *value = fields.density[node] * units.density; });
  write_field<double, 1>(file, "pressure", fields, [&](std::size_t node, double* value) {
    *value = fields.solid[node] != 0 ? 0.0 : (fields.pressure[node] - units.pressure_origin) * pressure_unit;
  });
  write_field<double, 3>(file, "velocity", fields, [&](std::size_t node, double* value) {
    value[0] = fields.velocity_z[node] * velocity_unit;
    value[1] = fields.velocity_r[node] * velocity_unit;
    value[2] = 0.0;
  });
  write_field<double, 1>(file, "liquid_fraction", fields,
                         [&](std::size_t node, double* value) { *value = fields.liquid_fraction[node]; });
  write_field<unsigned char, 1>(file, "solid", fields,
                                [&](std::size_t node, unsigned char* value) { *value = fields.solid[node]; });
}

template <class Number>
std::vector<Number> read_field(const Hdf5File& file, const std::string& name, Element element, const Extents& extents) {
  file.require_extents(point_data(name), extents);
  std::size_t count = 1;
  for (const std::uint64_t extent : extents) count *= extent;
  std::vector<Number> values(count);
  file.read_rows(point_data(name), element, {0, static_cast<int>(extents[0])}, values.data());
  return values;
}

}  // namespace

std::optional<PendingFile> prepare_snapshot(const Path& path, const Fields& all, const Units& units,
                                            const Provenance& provenance) {
  const HostFields fields = on_host(all);
  const Grid& grid = fields.setup->grid;
  std::optional<PendingFile> pending;
  std::optional<Hdf5File> file;
  on_root(fields.ranks, [&] {
    file.emplace(pending.emplace(path), (bytes_per_node + all.named.size() * sizeof(double)) * grid.nz * grid.nr +
                                            all.threads.size() * sizeof(double) + stored_bytes(provenance));
    write_image_header(*file, grid, all.origin, units.length);
    write_own_header(*file, fields, units, provenance);
    if (!all.threads.empty()) file->write_list("/axilb/threads", all.threads);
  });
  write_fields(file, fields, units);
  Needs needs = all.named.empty() ? Needs() : needs_of(all.setup);
  for (const auto& [name, view] : all.named) {
    const double unit = units.of(needs.powers[name]);
    const std::vector<double> values = to_host(view, 0, view.size());
    write_field<double, 1>(file, name, fields,
                           [&](std::size_t node, double* value) { *value = unit * values[node] + 0.0; });
  }
  on_root(fields.ranks, [&] { file->close(); });
  return pending;
}

}  // namespace detail

void write_snapshot(const std::filesystem::path& path, Solver& solver) {
  const Precision precision = solver.execution().precision;
  auto file =
      detail::prepare_snapshot(path, solver.fields(), {}, {detail::describe_setup(solver.setup(), precision), {}});
  detail::on_root(detail::on_device(solver.fields()).ranks, [&] { file->commit(); });
}

Snapshot read_snapshot(const std::filesystem::path& path) {
  using detail::Element;
  const detail::Hdf5File file(path);
  detail::require_known_format(path, file.integer("/axilb", "format_version"), detail::snapshot_format);

  Snapshot snapshot;
  snapshot.step = file.integer("/axilb", "step");
  snapshot.units = file.word("/axilb", "units");
  snapshot.time = file.real("/axilb", "time");
  snapshot.spacing = file.reals("/VTKHDF", "Spacing", 3)[0];
  const std::vector<double> origin = file.reals("/VTKHDF", "Origin", 3);
  snapshot.origin = {origin[0], origin[1]};
  const std::vector<double> extent = file.reals("/VTKHDF", "WholeExtent", 6);
  snapshot.nz = static_cast<int>(extent[1]) + 1;
  snapshot.nr = static_cast<int>(extent[3]) + 1;

  const detail::Extents grid = {static_cast<std::uint64_t>(snapshot.nr), static_cast<std::uint64_t>(snapshot.nz)};
  snapshot.density = detail::read_field<double>(file, "density", Element::float64, grid);
  snapshot.pressure = detail::read_field<double>(file, "pressure", Element::float64, grid);
  snapshot.solid = detail::read_field<unsigned char>(file, "solid", Element::uint8, grid);
  const auto velocity = detail::read_field<double>(file, "velocity", Element::float64, {grid[0], grid[1], 3});
  for (std::size_t node = 0; node < snapshot.density.size(); ++node) {
    snapshot.velocity_z.push_back(velocity[3 * node]);
    snapshot.velocity_r.push_back(velocity[3 * node + 1]);
  }
  if (file.has(detail::point_data("liquid_fraction"))) {
    snapshot.liquid_fraction = detail::read_field<double>(file, "liquid_fraction", Element::float64, grid);
    return snapshot;
  }
  const double vapour = file.real("/axilb", "vapour_density");
  const double contrast = file.real("/axilb", "liquid_density") - vapour;
  for (const double density : snapshot.density) {  // Older files lack the fraction.
    snapshot.liquid_fraction.push_back(density == 0 ? 0.0 : contrast > 0 ? (density - vapour) / contrast : 1.0);
  }
  return snapshot;
}

}  // namespace axilb
