#include "io/stored_fields.hpp"

#include "axilb/fields.hpp"
#include "axilb/io.hpp"
#include "io/checkpoint.hpp"
#include "io/migrations/old_fluid.hpp"
#include "models/fluids.hpp"
#include "models/shan_chen/model.hpp"
#include "parallel/views.hpp"
#include "solver/start/relaxation.hpp"
#include "solver/start_from/mesh.hpp"
#include "support/require.hpp"

namespace axilb {
namespace detail {
namespace {

bool is_checkpoint(const Hdf5File& file) { return file.has("/populations"); }

Units snapshot_units(const Hdf5File& file) {
  return {file.word("/axilb", "units"), file.real("/axilb", "length_unit"), file.real("/axilb", "time_unit"),
          file.real("/axilb", "density_unit")};
}

/// The snapshot's arrays, which have these units, in those of the lattice.
void put_on_device(Snapshot snapshot, const Units& units, Fields& fields) {
  const auto on_device = [&](const auto& values) {
    View<typename std::decay_t<decltype(values)>::value_type**> view("axilb::snapshot::field", fields.setup.grid.nr,
                                                                     fields.setup.grid.nz);
    overwrite(view, 0, values.data(), values.size());
    return view;
  };
  const auto on_lattice = [&](std::vector<double>& values, double unit, double origin) {
    for (std::size_t node = 0; node < values.size(); ++node)
      values[node] = snapshot.solid[node] != 0 ? 0.0 : values[node] / unit + origin;
    return on_device(values);
  };
  fields.density = on_lattice(snapshot.density, units.density, 0.0);
  fields.velocity_z = on_lattice(snapshot.velocity_z, units.velocity(), 0.0);
  fields.velocity_r = on_lattice(snapshot.velocity_r, units.velocity(), 0.0);
  fields.pressure = on_lattice(snapshot.pressure, units.pressure(), units.pressure_origin);
  fields.liquid_fraction = on_lattice(snapshot.liquid_fraction, 1.0, 0.0);
  fields.solid = on_device(snapshot.solid);
}

std::vector<double> read_part(const Hdf5File& file, const StatePart& part, const Grid& grid) {
  const Extents extents = {static_cast<std::uint64_t>(grid.nr), static_cast<std::uint64_t>(grid.nz),
                           static_cast<std::uint64_t>(part.components)};
  file.require_extents("/" + part.name, extents);
  std::vector<double> values(extents[0] * extents[1] * extents[2]);
  file.read_rows("/" + part.name, Element::float64, {0, grid.nr}, values.data());
  return values;
}

/// The two-fluid model's fields follow from its state cell by cell, so its sides and solids do not matter.
/// It also sets the fields' time.
Snapshot observe_two_fluids(const Hdf5File& file, Fields& fields) {
  Setup setup = fields.setup;
  setup.sides = {};
  const auto stepper = make_stepper(setup, flat_interface(setup), {Schedule::staged, Precision::float64});
  const std::vector<StatePart> parts = stepper->parts();
  for (std::size_t k = 0; k < parts.size(); ++k) {
    if (file.has("/" + parts[k].name)) stepper->write(k, stepper->rows(), read_part(file, parts[k], setup.grid).data());
  }
  BoundaryState state = stepper->boundary_state();
  if (setup.pace.follows()) state.lists[Clock::key] = file.read_list(std::string("/boundaries/") + Clock::key);
  stepper->resume(fields.step, state);
  Fields seen;
  stepper->observe(seen);
  fields.time = seen.time;
  fields.time_step = seen.time_step;
  fields.threads = seen.threads;
  const auto whole = [](const auto& view) { return to_host(view, 0, view.size()); };
  Snapshot snapshot;
  snapshot.density = whole(seen.density);
  snapshot.pressure = whole(seen.pressure);
  snapshot.velocity_z = whole(seen.velocity_z);
  snapshot.velocity_r = whole(seen.velocity_r);
  snapshot.liquid_fraction = whole(seen.liquid_fraction);
  for (const double density : read_part(file, {"density"}, setup.grid)) snapshot.solid.push_back(density == 0 ? 1 : 0);
  return snapshot;
}

/// A Shan-Chen fluid's checkpoint has only populations. The velocity (j + F/2)/ρ lacks the small cylindrical terms of
/// the collision. The file does not tell how solids are wetted, so all walls count as neutral.
template <class Potential>
Snapshot observe_populations(const Hdf5File& file, const Fields& fields, const Potential& fluid) {
  const Setup& setup = fields.setup;
  const Grid& grid = setup.grid;
  const std::vector<double> populations = read_part(file, {"populations", directions}, grid);
  const auto inverse_radius = [&](std::size_t node) {
    return setup.geometry == Geometry::planar ? 0.0 : 1 / row_radius(grid, static_cast<int>(node / grid.nz));
  };
  const double contrast = fields.phases.liquid_density - fields.phases.vapour_density;
  Snapshot snapshot;
  std::vector<double> psi;
  for (std::size_t node = 0; node < populations.size() / directions; ++node) {
    Nine<double> f{};
    std::copy_n(&populations[directions * node], directions, f.values);
    const Sums<double> sums = sums_of(f);
    const double density = setup.scheme == Scheme::conservative ? density_of(sums, inverse_radius(node) / 2) : sums.m;
    snapshot.solid.push_back(density == 0 ? 1 : 0);
    snapshot.density.push_back(density);
    snapshot.pressure.push_back(bulk_pressure(fluid, density == 0 ? 1.0 : density));
    snapshot.liquid_fraction.push_back(contrast > 0 ? (density - fields.phases.vapour_density) / contrast : 1.0);
    snapshot.velocity_z.push_back(sums.j.z);
    snapshot.velocity_r.push_back(sums.j.r);
    psi.push_back(density == 0 ? 0.0 : fluid.at(density).psi);
  }
  const Mesh mesh(setup, snapshot.solid);
  psi = mesh.spread(psi);
  const Gravity<double> gravity = gravity_of<double>(setup, fields.phases);
  for (std::size_t node = 0; node < psi.size(); ++node) {
    if (mesh.is_solid(node)) continue;
    Nine<double> around{};
    for (int i = 0; i < directions; ++i) around.values[i] = psi[mesh.beside(node, c_r(i), c_z(i))];
    const double density = snapshot.density[node];
    const Vec<double> force =
        gravity.added_to(interaction_force(fluid.coupling(), around, inverse_radius(node)), density);
    snapshot.velocity_z[node] = (snapshot.velocity_z[node] + force.z / 2) / density;
    snapshot.velocity_r[node] = (snapshot.velocity_r[node] + force.r / 2) / density;
  }
  return snapshot;
}

/// The setup and the phases.
Fields describe_fields(const Path& path, const Hdf5File& file, const Provenance& stored) {
  if (migrations::has_old_fluid(stored)) return migrations::describe_old_fields(path, stored);
  Fields fields;
  fields.setup = setup_from(stored.setup);
  if (!std::holds_alternative<EquationOfState>(fields.setup.fluid)) {
    fields.phases = flat_interface(fields.setup).phases;
    return fields;
  }
  require(!is_checkpoint(file),
          "{} does not hold its equation of state, without which it gives no fields; take a snapshot of that run",
          path.string());
  const std::vector<double> x = file.read_list("/axilb/phases");
  fields.phases = {x.at(0), x.at(1), x.at(2), x.at(3), x.at(4), x.at(5)};
  return fields;
}

Fields fields_of_checkpoint(const Path& path) {
  const Provenance stored = verify_checkpoint(path);
  const Hdf5File file(path);
  Fields fields = describe_fields(path, file, stored);
  fields.step = file.integer("/", "step");
  fields.time = static_cast<double>(fields.step);
  const auto observe = [&](const auto& fluid) { return observe_populations(file, fields, fluid); };
  put_on_device(migrations::has_old_fluid(stored)  ? observe(migrations::OldPotential{})
                : is_two_fluid(fields.setup.fluid) ? observe_two_fluids(file, fields)
                                                   : with_potential(fields.setup.fluid, observe),
                {}, fields);
  return fields;
}

Fields fields_of_snapshot(const Path& path) {
  Snapshot snapshot = read_snapshot(path);
  const Hdf5File file(path);
  const Provenance stored = read_provenance(file, "/axilb/");
  Fields fields = describe_fields(path, file, stored);
  fields.step = snapshot.step;
  if (file.has("/axilb/threads")) fields.threads = file.read_list("/axilb/threads");
  Units units = snapshot_units(file);
  fields.time = fields.setup.pace.follows() ? snapshot.time / units.time : static_cast<double>(fields.step);
  fields.origin = std::round(snapshot.origin.z / snapshot.spacing - 0.5);
  if (units.system == "SI" && migrations::has_old_fluid(stored))
    units.pressure_origin = bulk_pressure(migrations::OldPotential{}, fields.phases.vapour_density);
  put_on_device(std::move(snapshot), units, fields);
  return fields;
}

}  // namespace

Units stored_units(const Path& path) {
  const Hdf5File file(path);
  if (is_checkpoint(file)) return read_provenance(file, "/").units;
  const Units own = snapshot_units(file);
  return own.system == "lattice" ? read_provenance(file, "/axilb/").units : own;
}

}  // namespace detail

Fields read_fields(const std::filesystem::path& path) {
  const bool is_checkpoint = detail::is_checkpoint(detail::Hdf5File(path));
  return is_checkpoint ? detail::fields_of_checkpoint(path) : detail::fields_of_snapshot(path);
}

}  // namespace axilb
