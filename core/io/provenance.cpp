#include "io/provenance.hpp"

#include <Kokkos_Macros.hpp>
#include <cmath>
#include <set>

#include "io/checksum.hpp"
#include "io/numbers.hpp"
#include "lattice/backend.hpp"
#include "solver/message.hpp"
#include "solver/models.hpp"

namespace axilb::detail {
namespace {

/// Derived numbers may differ in their last digits between builds, so those within a text are cut short.
template <class... Parts>
std::string rounded_text(const Parts&... parts) {
  return text_with_digits(8, parts...);
}

struct SideText {
  static const char* kind(bool extrapolated) { return extrapolated ? "extrapolated" : "equilibrium"; }

  std::string operator()(const Periodic& /*side*/) const { return "periodic"; }
  std::string operator()(const FreeSlip& /*side*/) const { return "free-slip"; }
  std::string operator()(const NoSlip& side) const { return rounded_text("no-slip, angle ", side.contact_angle); }
  std::string operator()(const Velocity& side) const { return rounded_text("velocity, ", kind(side.extrapolated)); }
  std::string operator()(const Pressure& side) const {
    return rounded_text("pressure, ", kind(side.extrapolated), ", density ", side.density);
  }
  std::string operator()(const Inlet& side) const {
    return rounded_text("inlet, radius ", side.radius, ", exponent ", side.exponent, ", angle ", side.contact_angle);
  }
  std::string operator()(const Open& /*side*/) const { return "open"; }
  std::string operator()(const Outlet& /*side*/) const { return "outlet"; }
};

std::string solids_text(const std::vector<Solid>& solids) {
  if (solids.empty()) return "none";
  std::string shapes;
  for (const Solid& solid : solids) {
    for (const Vector& point : solid.polygon.points) shapes += rounded_text(point.z, ' ', point.r, ' ');
    shapes += rounded_text(solid.contact_angle, '\n');
  }
  return std::to_string(solids.size()) + ", with the checksum " + checksum_of(shapes);
}

const char* scheme_name(Scheme scheme) {
  if (scheme == Scheme::conservative) return "conservative";
  return scheme == Scheme::published ? "published" : "corrected";
}

bool agree(const std::string& one, const std::string& other) {
  const auto first = to_number(one);
  const auto second = to_number(other);
  return first && second ? std::abs(*first - *second) <= 1e-10 * std::abs(*first) : one == other;
}

std::string shown_value(const Dictionary& dictionary, const std::string& key) {
  constexpr std::size_t longest = 100;
  const auto found = dictionary.find(key);
  if (found == dictionary.end()) return "not given";
  return found->second.size() > longest ? found->second.substr(0, longest) + "..." : found->second;
}

}  // namespace

Dictionary describe_setup(const Setup& setup, Precision precision) {
  Dictionary entries = {
      {"nz", std::to_string(setup.grid.nz)},
      {"nr", std::to_string(setup.grid.nr)},
      {"inner_radius", exact_text(setup.grid.inner_radius)},
      {"geometry", setup.geometry == Geometry::planar ? "planar" : "axisymmetric"},
      {"scheme", scheme_name(setup.scheme)},
      {"precision", precision == Precision::float32 ? "single" : "double"},
      {"fluid", with_model(setup.fluid, [](const auto& model) { return model.name; })},
      {"lattice_viscosity", exact_text(setup.viscosity)},
      {"lattice_gravity", exact_text(setup.gravity)},
      {"side_z_min", std::visit(SideText{}, setup.sides.z_min)},
      {"side_z_max", std::visit(SideText{}, setup.sides.z_max)},
      {"side_r_min", std::visit(SideText{}, setup.sides.r_min)},
      {"side_r_max", std::visit(SideText{}, setup.sides.r_max)},
      {"solids", solids_text(setup.solids)},
  };
  if (const auto* fluid = std::get_if<ShanChen>(&setup.fluid)) {
    entries["G"] = exact_text(fluid->G);
    entries["forcing"] = fluid->forcing == Forcing::guo ? "guo" : "shan-chen";
  }
  return entries;
}

Dictionary describe_build() {
  return {
      {"version", AXILB_VERSION},
      {"type", AXILB_BUILD_TYPE},
      {"compiler", AXILB_COMPILER},
      {"backend", backend_name()},
      {"kokkos", rounded_text(KOKKOS_VERSION / 10000, '.', KOKKOS_VERSION / 100 % 100, '.', KOKKOS_VERSION % 100)},
      {"hdf5", hdf5_version()},
  };
}

void write_provenance(Hdf5File& file, const std::string& group, const Provenance& provenance) {
  file.write_text(group + "setup", to_json(provenance.setup));
  file.write_text(group + "settings", to_json(provenance.settings));
  file.write_text(group + "build", to_json(describe_build()));
}

Provenance read_provenance(const Hdf5File& file, const std::string& group) {
  return {dictionary_from_json(file.read_text(group + "setup")),
          dictionary_from_json(file.read_text(group + "settings"))};
}

std::uint64_t stored_bytes(const Provenance& provenance) {
  return to_json(provenance.setup).size() + to_json(provenance.settings).size();
}

std::string differences(const Dictionary& stored, const Dictionary& now) {
  const Dictionary present = dictionary_from_json(to_json(now));  // JSON changes text that is not UTF-8.
  std::set<std::string> keys;
  for (const auto& entry : stored) keys.insert(entry.first);
  for (const auto& entry : present) keys.insert(entry.first);

  std::string lines;
  for (const std::string& key : keys) {
    if (stored.count(key) > 0 && present.count(key) > 0 && agree(stored.at(key), present.at(key))) continue;
    lines += "\n  " + key + ": " + shown_value(stored, key) + " in the checkpoint, ";
    lines += shown_value(present, key) + " now";
  }
  return lines;
}

}  // namespace axilb::detail
