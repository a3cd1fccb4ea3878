#include "case/case_file.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "axilb/errors.hpp"
#include "boundaries/sides.hpp"
#include "case/bodies/pools.hpp"
#include "case/bodies/ring.hpp"
#include "case/migration.hpp"
#include "features/all.hpp"
#include "features/case_keys.hpp"
#include "geometry/disturbed_sphere.hpp"
#include "geometry/extent.hpp"
#include "geometry/outline.hpp"
#include "support/numbers.hpp"
#include "support/variants.hpp"

namespace axilb::detail {
namespace {

constexpr int newest_format = 2;

const Range positive = Range::above(0);

double length_of(Section& section, const std::string& key) { return section.quantity(key, kind::length, positive); }

/// The other keys of a newer format may mean anything, so reading stops there.
void check_format(Section& root) {
  root.require("format", fmt::format("format = {} on the first line", newest_format));
  const int format = root.optional_count("format", Range::between(1, 1e6)).value_or(newest_format);
  if (format <= newest_format) return;
  root.complain("format", fmt::format("the file has format {}, but this axilb reads up to format {}; use a newer axilb",
                                      format, newest_format));
  root.reading().problems.throw_if_any();
}

Phase read_phase(Section& section, const std::string& key, Phase preset) {
  return section.choice(key, {"gas", "liquid"}, preset == Phase::gas ? "gas" : "liquid") == "liquid" ? Phase::liquid
                                                                                                     : Phase::gas;
}

void read_fluids(Section liquid, Section gas, CaseFile& result) {
  result.density = liquid.quantity("density", kind::density, positive);
  result.viscosity = liquid.quantity("viscosity", kind::viscosity, positive);
  result.surface_tension = liquid.quantity("surface_tension", kind::tension, positive);
  for (const auto& feature : result.features) feature->read_liquid(liquid, result);
  liquid.refuse_unknown_keys();
  result.gas_density = gas.quantity("density", kind::density, positive, air_density);
  result.gas_viscosity = gas.quantity("viscosity", kind::viscosity, positive, air_viscosity);
  constexpr double densest_gas = 100;  // What is denser is a second liquid.
  const bool has_gas = std::min(result.density, result.gas_density) < densest_gas;
  result.gas_pressure = gas.quantity("pressure", kind::pressure, Range::at_least(0), has_gas ? air_pressure : 0.0);
  result.gas_exponent = gas.quantity("exponent", kind::number, Range::between(1, 2), result.gas_exponent);
  gas.refuse_unknown_keys();
}

/// The fluids of a case in capillary units. Returns the speed that its Weber number stands for.
double read_numbers(Section numbers, CaseFile& result) {
  result.system = "capillary";
  result.density = result.surface_tension = 1.0;
  result.viscosity = numbers.quantity("ohnesorge", kind::number, Range::between(1e-4, 100));
  result.gravity = numbers.quantity("bond", kind::number, Range::any(), 0.0);
  const TwoFluid plain;
  result.gas_density = numbers.quantity("outer_density", kind::number, Range::between(1e-5, 1e5), plain.outer_density);
  result.gas_viscosity = result.viscosity * numbers.quantity("outer_viscosity", kind::number, Range::between(1e-8, 1e8),
                                                             plain.outer_viscosity);
  const double weber = numbers.quantity("weber", kind::number, Range::at_least(0), 0.0);
  for (const auto& feature : result.features) feature->read_liquid(numbers, result);
  numbers.refuse_unknown_keys();
  return std::sqrt(weber);
}

/// Sets one of the sides, and returns its word, which is empty if it is wrong.
std::string read_side(Section& domain, Place place, const std::string& preset, Angles angles, Sides& sides) {
  std::vector<std::string> words;
  std::map<std::string, Boundary> offered;
  for (Boundary side : alternatives_of<Boundary>()) {
    const std::string word = with_rules(
        side, [&](auto rules, auto&) { return rules.only_at.value_or(place) == place ? rules.case_word : ""; });
    if (word.empty() || (is_a<Periodic>(&side) && place == Place::r_max)) continue;
    set_angles(side, angles);
    offered[words.emplace_back(word)] = side;
  }
  std::string word = domain.choice(name_of(place), words, preset);
  if (!word.empty()) side_at(sides, place) = offered.at(word);
  return word;
}

void read_domain(Section domain, bool has_inlet, bool needs_length, CaseFile& result) {
  constexpr double endless = 1e9;
  if (!needs_length) domain.find("length");
  result.length = needs_length ? length_of(domain, "length") : endless;
  result.radius = length_of(domain, "radius");
  if (!result.is_dimensionless()) {
    result.gravity = domain.quantity("gravity", kind::acceleration, Range::any(), 0.0);
    result.fill = read_phase(domain, "fill", result.unfed());
  } else if (domain.find("gravity") != nullptr) {
    domain.complain("gravity", "a case without dimensions gives dimensionless.bond in its place");
  }
  result.follows = domain.choice("follow", {"true", "false"}, "false") == "true";
  const char* closed = result.follows ? "open" : "wall";
  const Angles angles = read_angles(domain);
  const std::string z_min = read_side(domain, Place::z_min, has_inlet ? "inlet" : closed, angles, result.sides);
  const std::string z_max = read_side(domain, Place::z_max, has_inlet ? "outlet" : closed, angles, result.sides);
  const std::string r_max = read_side(domain, Place::r_max, has_inlet ? "open" : closed, angles, result.sides);
  domain.refuse_unknown_keys();
  if (z_min.empty() || z_max.empty() || r_max.empty()) return;

  if ((z_min == "inlet") != has_inlet) {
    domain.complain("z_min",
                    "must be \"inlet\" if the case has an [inlet] or another table that feeds it, and only then");
  } else if ((z_min == "periodic") != (z_max == "periodic")) {
    domain.complain(z_min == "periodic" ? "z_min" : "z_max", "make both z_min and z_max \"periodic\", or neither");
  }
}

Polygon read_polygon(Section& section) {
  Polygon polygon;
  for (const auto& [z, r] : section.pairs("points", kind::length, kind::length, 3)) polygon.points.push_back({z, r});
  if (polygon.points.empty()) return polygon;
  if (const auto edges = find_self_crossing(polygon)) {
    section.complain("points", fmt::format("the polygon crosses itself, in the edges that start at its points {} and "
                                           "{}; list the points in order around the outline",
                                           edges->first + 1, edges->second + 1));
  }
  return polygon;
}

Shape with_modes(const Sphere& sphere, Section modes) {
  DisturbedSphere disturbed{sphere.z, sphere.radius, {}};
  for (const std::string& key : modes.keys()) {
    const double degree = to_number(key).value_or(0);
    const double amplitude = modes.quantity(key, kind::number, Range::any());
    if (degree < 2 || degree > highest_mode || key != exact_text(std::floor(degree))) {
      modes.complain(key, fmt::format("is no degree from 2 to {}; write modes = {{ 3 = 0.05 }}", highest_mode));
    } else if (std::abs(amplitude) > 0) {
      disturbed.modes[static_cast<int>(degree)] = amplitude;
    }
  }
  if (disturbance_of(disturbed) > largest_disturbance) {
    modes.complain("",
                   fmt::format("the amplitudes are fractions of the radius, and their sizes may add up to {} at most",
                               largest_disturbance));
    return sphere;
  }
  return disturbed.modes.empty() ? Shape(sphere) : disturbed;
}

Shape read_shape(Section& body, const std::string& name, CaseFile& result) {
  if (name == "pool") return read_pool(body, result);
  if (name == "floating") return read_floating(body, result);
  if (name == "ring") return read_ring(body, result);
  if (name == "polygon") return read_polygon(body);
  const auto radius = [&] {
    return result.is_dimensionless() ? body.quantity("radius", kind::length, positive, 1.0) : length_of(body, "radius");
  };
  if (name == "cylinder") {
    return Cylinder{radius(), body.quantity("amplitude", kind::number, Range::between(0, 0.5), 0.0),
                    body.quantity("wavelength", kind::length, positive, result.length)};
  }
  const double z = body.quantity("z", kind::length, Range::any(), result.length / 2.0);
  if (name == "sphere") {
    const Sphere sphere{z, radius()};
    return with_modes(sphere, body.table("modes"));
  }
  if (name == "spheroid") return Spheroid{z, length_of(body, "radius_z"), length_of(body, "radius_r")};
  const Capsule capsule{z, length_of(body, "half_length"), radius()};
  if (capsule.half_length < capsule.radius) body.complain("half_length", "must be at least the radius");
  return capsule;
}

/// Most often a missing unit is to blame for a shape that is out of place.
void check_place(Section& section, const Shape& shape, const CaseFile& result) {
  const Extent box = extent_of(shape);
  const std::string remedy =
      fmt::format("the domain, which reaches from z = 0 to {} and out to r = {}{}", result.shown(result.length, "m"),
                  result.shown(result.radius, "m"), result.is_dimensionless() ? "" : "; a bare number is in metres");
  if (box.z_min > box.z_max) return;  // It could not be read.
  if (box.z_min >= result.length || box.z_max <= 0.0 || box.r_min >= result.radius || box.r_max <= 0.0) {
    section.complain("", "lies outside " + remedy);
  } else if (!std::holds_alternative<Polygon>(shape) && box.r_max >= result.radius) {
    section.complain("", "is too wide for " + remedy);
  }
}

void read_solid(Section solid, CaseFile& result) {
  const Polygon polygon = read_polygon(solid);
  const auto [angle, lag] = read_angles(solid);
  result.solids.push_back({polygon, angle, lag});
  check_place(solid, result.solids.back().polygon, result);
  for (const auto& feature : result.features) feature->read_solid(solid, result.solids.back(), result);
  solid.refuse_unknown_keys();
}

/// A speed from the Weber number is towards lower z, where a drop meets its wall. The first body that is no pool takes
/// it.
void read_body(Section body, double& weber_speed, CaseFile& result) {
  const std::string name =
      body.choice("shape", {"sphere", "spheroid", "capsule", "cylinder", "ring", "polygon", "pool", "floating"});
  if (name.empty()) return;
  const Shape shape = read_shape(body, name, result);
  const double speed = name == "pool" || name == "floating" ? 0.0 : std::exchange(weber_speed, 0.0);
  const double velocity = body.quantity("velocity", kind::velocity, Range::any(), 0.0 - speed);
  if (speed > 0 && body.has("velocity")) body.complain("velocity", "give this or dimensionless.weber");
  check_place(body, shape, result);
  result.initial.emplace_back(shape, Vector{velocity, 0.0});
  result.initial.back().phase = read_phase(body, "phase", result.fill == Phase::gas ? Phase::liquid : Phase::gas);
  for (const auto& feature : result.features) feature->read_body(body, result.initial.back(), result);
  body.refuse_unknown_keys();
}

void read_resolution(Section resolution, CaseFile& result) {
  result.cells_per_radius = resolution.optional_count("cells_per_radius", Range::between(4, 1e5));
  result.cell_size = resolution.optional_quantity("cell_size", kind::length, positive);
  if (result.cells_per_radius && result.cell_size) resolution.complain("cell_size", "give this or cells_per_radius");
  result.time_step = resolution.optional_quantity("time_step", kind::time, positive);
  result.refinement = resolution.count("refinement", Range::between(1, 64), 1);
  if (result.time_step && result.refinement > 1) resolution.complain("refinement", "give this or time_step");
  resolution.refuse_unknown_keys();
}

void read_timing(Section time, Section output, CaseFile& result) {
  result.end_time = time.quantity("end", kind::time, positive);
  const std::vector<std::string> words{"end", "results", "steady", "rest"};
  const auto word = std::find(words.begin(), words.end(), time.choice("until", words, "end"));
  if (word != words.end()) result.until = static_cast<Until>(word - words.begin());
  for (const auto& feature : result.features) feature->read_time(time, result);
  time.refuse_unknown_keys();
  result.sample_interval = output.optional_quantity("sample_interval", kind::time, positive);
  result.snapshot_interval = output.optional_quantity("snapshot_interval", kind::time, positive);
  result.frames = output.count("frames", Range::between(1, 1000), 60);
  output.refuse_unknown_keys();
}

CaseFile read_case(const std::string& text, const std::filesystem::path& path,
                   const std::vector<std::string>& overrides) {
  Reading reading;
  reading.file = path.string();
  CaseFile result;
  result.features = all_case_keys();
  result.file = path.empty() ? "the case" : reading.file;
  Entry document = parse_document(text, result.file, reading.problems);
  const bool is_toml = reading.problems.count() == 0;
  for (const std::string& assignment : overrides) apply_override(document, assignment, reading.problems);
  result.migration = migrate_case(document);

  Section root(document, "", reading);
  check_format(root);
  result.title = root.text("title", path.empty() ? "A case" : path.stem().string());
  double speed = 0.0;
  reading.is_dimensionless = root.has("dimensionless");
  if (reading.is_dimensionless) {
    speed = read_numbers(root.table("dimensionless"), result);
    for (const char* table : {"liquid", "gas"}) {
      if (root.has(table) && root.find(table) != nullptr)
        root.complain(table, "does not go with [dimensionless]; leave out one of the two");
    }
  } else {
    Section liquid = root.table("liquid");
    read_fluids(liquid, root.table("gas"), result);
    root.find("dimensionless");
  }
  bool has_inlet = false;
  for (const auto& feature : result.features) has_inlet = feature->feeds(root, result) || has_inlet;
  const auto sets_length = [&](const auto& feature) { return feature->sets_length(root); };
  const std::size_t problems_before = reading.problems.count();
  read_domain(root.table("domain"), has_inlet,
              std::count_if(result.features.begin(), result.features.end(), sets_length) == 0, result);
  for (const Section& solid : root.tables("solid")) read_solid(solid, result);
  const bool is_sound = is_toml && reading.problems.count() == problems_before;
  for (const auto& feature : result.features) {
    feature->read(root, result, is_sound);
    feature->finish_domain(result);
  }

  const std::vector<Section> bodies = root.tables("initial");
  for (const Section& body : bodies) read_body(body, speed, result);
  const auto is_inner = [&](const Liquid& body) { return body.phase != result.fill; };
  if (bodies.empty() && !has_inlet) {
    root.complain("initial", fmt::format("there is no {}; add an [[initial]] or an [inlet]",
                                         result.fill == Phase::gas ? "liquid" : "gas"));
  } else if (!result.initial.empty() && !has_inlet && !is_inner(result.initial.front())) {
    root.complain("initial",
                  "the first body is of the fluid that fills the domain, and so changes nothing; put it after the body "
                  "that it is cut out of, or change domain.fill");
  }
  read_resolution(root.table("resolution"), result);

  Section output = root.table("output");
  for (const auto& feature : result.features) feature->read_output(output, result);

  result.defaults = reading.defaults;
  result.settings = reading.values;  // What is read from here on may change on a restart.
  read_timing(root.table("time"), output, result);
  root.refuse_unknown_keys();

  if (reading.unreadable_files > 0 && reading.unreadable_files == reading.problems.count()) {
    throw FileError(reading.problems.text());
  }
  reading.problems.throw_if_any();
  result.values = reading.values;
  result.text = text_of(document, reading.files);
  for (const auto& feature : result.features) feature->complete(result);
  return result;
}

}  // namespace

CaseFile read_case_file(const std::filesystem::path& path, const std::vector<std::string>& overrides) {
  return read_case(read_text(path), path, overrides);
}

CaseFile read_case_text(const std::string& text, const std::vector<std::string>& overrides) {
  return read_case(text, {}, overrides);
}

}  // namespace axilb::detail
