#include "io/provenance.hpp"

#include <Kokkos_Macros.hpp>
#include <cmath>
#include <set>

#include "boundaries/sides.hpp"
#include "features/all.hpp"
#include "io/checksum.hpp"
#include "models/fluids.hpp"
#include "parallel/backend.hpp"
#include "support/numbers.hpp"
#include "support/variants.hpp"

namespace axilb::detail {
namespace {

/// Those of its members that are single values.
Parameters values_of(Setup& setup) {
  Parameters parameters = parameters_of(setup.fluid);
  parameters.insert(parameters.end(), {{"inner_radius", "the inner radius", &setup.grid.inner_radius},
                                       {"lattice_viscosity", "the viscosity", &setup.viscosity},
                                       {"lattice_gravity", "gravity", &setup.gravity},
                                       one_of("geometry", "the geometry", setup.geometry, {"axisymmetric", "planar"}),
                                       scheme_parameter(setup.scheme)});
  return parameters;
}

/// Derived numbers may differ in their last digits between builds, so they are cut short.
std::string solids_text(const std::vector<Solid>& solids) {
  if (solids.empty()) return "none";
  std::string shapes;
  for (const Solid& solid : solids) {
    for (const Vector& point : solid.polygon.points) shapes += fmt::format("{:.8g} {:.8g} ", point.z, point.r);
    if (solid.hysteresis != 0) shapes += fmt::format("{:.8g} below ", solid.hysteresis);
    for (const auto& [name, value] : solid.values) shapes += fmt::format("{} {:.8g} ", name, value);
    shapes += fmt::format("{:.8g}\n", solid.contact_angle);
  }
  return fmt::format("{}, with the checksum {}", solids.size(), checksum_of(shapes));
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

Dictionary describe_setup(Setup setup, Precision precision) {
  Dictionary entries = {
      {"nz", std::to_string(setup.grid.nz)},
      {"nr", std::to_string(setup.grid.nr)},
      {"precision", precision == Precision::float32 ? "single" : "double"},
      {"fluid", name_of(setup.fluid)},
      {"solids", solids_text(setup.solids)},
  };
  if (setup.pace.follows()) entries["refinement"] = std::to_string(setup.pace.refinement);
  for (const auto& [key, value] : settings_of_features(setup)) entries[key] = exact_text(value);
  if (setup.follow) entries["follow"] = "true";
  if (const auto* own = std::get_if<EquationOfState>(&setup.fluid)) entries["pressure_law"] = fingerprint_of(*own);
  for (const Place place : places) entries["side_" + name_of(place)] = text_of(side_at(setup.sides, place));
  for (const Parameter& parameter : values_of(setup)) {
    if (!parameter.is_off()) entries[parameter.key] = parameter.text();
  }
  return entries;
}

Dictionary setup_defaults(const Setup& setup) {
  Setup plain;
  plain.fluid = alternatives_of<Fluid>()[setup.fluid.index()];
  return describe_setup(plain, Precision::float64);
}

Setup setup_from(const Dictionary& description) {
  const auto text = [&](const std::string& key) { return description.count(key) > 0 ? description.at(key) : ""; };
  const auto unknown = [&](const std::string& key) {
    return FileError(
        fmt::format("the file's {} is '{}', which this axilb does not know: use a newer axilb", key, text(key)));
  };
  Setup setup;
  setup.grid = {static_cast<int>(to_number(text("nz")).value_or(0)),
                static_cast<int>(to_number(text("nr")).value_or(0))};
  setup.pace.refinement = static_cast<int>(to_number(text("refinement")).value_or(0));
  const std::vector<Fluid> fluids = alternatives_of<Fluid>();
  const auto fluid =
      std::find_if(fluids.begin(), fluids.end(), [&](auto& one) { return name_of(one) == text("fluid"); });
  if (fluid == fluids.end()) throw unknown("fluid");
  setup.fluid = *fluid;
  for (const Place place : places) {
    const auto side = side_from_text(text("side_" + name_of(place)));
    if (!side) throw unknown("side_" + name_of(place));
    side_at(setup.sides, place) = *side;
  }
  for (const bool numbers : {false, true}) {  // A word may decide which numbers there are.
    for (const Parameter& parameter : values_of(setup)) {
      if ((parameter.number != nullptr) == numbers) parameter.read(text(parameter.key));
    }
  }
  return setup;
}

Dictionary describe_build() {
  return {
      {"version", AXILB_VERSION},
      {"type", AXILB_BUILD_TYPE},
      {"compiler", AXILB_COMPILER},
      {"backend", backend_name()},
      {"kokkos", fmt::format("{}.{}.{}", KOKKOS_VERSION / 10000, KOKKOS_VERSION / 100 % 100, KOKKOS_VERSION % 100)},
      {"hdf5", hdf5_version()},
  };
}

void write_provenance(Hdf5File& file, const std::string& group, const Provenance& provenance) {
  file.write_text(group + "setup", to_json(provenance.setup));
  file.write_text(group + "settings", to_json(provenance.settings));
  file.write_text(group + "build", to_json(describe_build()));
  const Units& units = provenance.units;
  file.write_list(group + "table_units", {units.length, units.time, units.density});
  file.set_word(group + "table_units", "system", units.system);
}

Provenance read_provenance(const Hdf5File& file, const std::string& group) {
  Dictionary setup = dictionary_from_json(file.read_text(group + "setup"));
  for (const Place place : places) {  // This gives a side's newer parameters their defaults.
    std::string& text = setup["side_" + name_of(place)];
    if (const auto side = side_from_text(text)) text = text_of(*side);
  }
  Provenance provenance{setup, dictionary_from_json(file.read_text(group + "settings"))};
  if (const std::string name = group + "table_units"; file.has(name)) {
    const std::vector<double> units = file.read_list(name);
    provenance.units = {file.word(name, "system"), units.at(0), units.at(1), units.at(2)};
  }
  return provenance;
}

std::uint64_t stored_bytes(const Provenance& provenance) {
  return to_json(provenance.setup).size() + to_json(provenance.settings).size();
}

std::string differences(Dictionary stored, const Dictionary& now, const Dictionary& defaults) {
  const Dictionary present = dictionary_from_json(to_json(now));  // JSON changes text that is not UTF-8.
  for (const auto& entry : defaults) {
    if (present.count(entry.first) > 0) stored.insert(entry);
  }
  std::set<std::string> keys;
  for (const auto& entry : stored) keys.insert(entry.first);
  for (const auto& entry : present) keys.insert(entry.first);
  keys.erase("precision");  // Checkpoints hold doubles.
  keys.erase("--precision");

  std::string lines;
  for (const std::string& key : keys) {
    if (stored.count(key) > 0 && present.count(key) > 0 && agree(stored.at(key), present.at(key))) continue;
    lines += fmt::format("\n  {}: {} in the checkpoint, ", key, shown_value(stored, key));
    lines += shown_value(present, key) + " now";
  }
  return lines;
}

}  // namespace axilb::detail
