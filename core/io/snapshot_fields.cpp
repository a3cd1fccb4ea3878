/// From a snapshot back to fields on the device.
#include "axilb/fields.hpp"
#include "axilb/io.hpp"
#include "axilb/units.hpp"
#include "io/provenance.hpp"
#include "models/fluids.hpp"
#include "parallel/views.hpp"
#include "solver/relaxation.hpp"

namespace axilb {

Fields read_fields(const std::filesystem::path& path) {
  Snapshot snapshot = read_snapshot(path);
  const detail::Hdf5File file(path);
  const Units units{snapshot.units, file.real("/axilb", "length_unit"), file.real("/axilb", "time_unit"),
                    file.real("/axilb", "density_unit")};

  Fields fields;
  fields.step = snapshot.step;
  fields.setup = detail::setup_from(detail::read_provenance(file, "/axilb/").setup);
  if (file.has("/axilb/phases")) {
    const std::vector<double> x = file.read_list("/axilb/phases");
    fields.phases = {x.at(0), x.at(1), x.at(2), x.at(3), x.at(4), x.at(5)};
  } else {
    fields.phases = detail::flat_interface(fields.setup).phases;
  }

  const auto on_device = [&](const auto& values) {
    detail::View<typename std::decay_t<decltype(values)>::value_type**> view("axilb::snapshot::field", snapshot.nr,
                                                                             snapshot.nz);
    detail::overwrite(view, 0, values.data(), values.size());
    return view;
  };
  const auto on_lattice = [&](std::vector<double>& values, double unit, double origin) {
    for (std::size_t node = 0; node < values.size(); ++node)
      values[node] = snapshot.solid[node] != 0 ? 0.0 : values[node] / unit + origin;
    return on_device(values);
  };
  const double ambient = units.system == "SI" ? detail::ambient_pressure(fields.setup, fields.phases) : 0.0;
  fields.density = on_lattice(snapshot.density, units.density, 0.0);
  fields.velocity_z = on_lattice(snapshot.velocity_z, units.velocity(), 0.0);
  fields.velocity_r = on_lattice(snapshot.velocity_r, units.velocity(), 0.0);
  fields.pressure = on_lattice(snapshot.pressure, units.pressure(), ambient);
  fields.liquid_fraction = on_device(snapshot.liquid_fraction);
  fields.solid = on_device(snapshot.solid);
  return fields;
}

}  // namespace axilb
