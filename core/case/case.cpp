#include "case/case.hpp"

#include <cmath>

#include "axilb/errors.hpp"
#include "case/extent.hpp"
#include "geometry/outline.hpp"

namespace axilb::run {
namespace {

constexpr int format_version = 1;
const Range positive = Range::above(0);

double length_of(Section& section, const std::string& key) { return section.quantity(key, kind::length, positive); }

double contact_angle_of(Section& section) {
  return section.optional_quantity("contact_angle", kind::angle, Range::between(10, 170)).value_or(90.0);
}

/// The other keys of a newer format may mean anything, so reading stops there.
void check_format(Section& root) {
  root.require("format", "format = " + std::to_string(format_version) + " on the first line");
  const int format = root.optional_count("format", Range::between(1, 1e6)).value_or(format_version);
  if (format <= format_version) return;
  root.complain("format", "the file has format " + std::to_string(format) + ", but this axilb reads format " +
                              std::to_string(format_version) + "; use a newer axilb");
  root.reading().problems.throw_if_any();
}

void read_fluids(Section liquid, Section gas, Case& result) {
  result.density = liquid.quantity("density", kind::density, positive);
  result.viscosity = liquid.quantity("viscosity", kind::viscosity, positive);
  result.surface_tension = liquid.quantity("surface_tension", kind::tension, positive);
  liquid.refuse_unknown_keys();
  result.gas_density = gas.optional_quantity("density", kind::density, positive);
  result.gas_viscosity = gas.optional_quantity("viscosity", kind::viscosity, positive);
  gas.refuse_unknown_keys();
}

void read_domain(Section domain, bool has_inlet, Case& result) {
  result.length = length_of(domain, "length");
  result.radius = length_of(domain, "radius");
  result.gravity = domain.optional_quantity("gravity", kind::acceleration, Range::any()).value_or(0.0);

  const double angle = contact_angle_of(domain);
  const std::map<std::string, Boundary> boundaries = {{"wall", NoSlip{angle}}, {"mirror", FreeSlip{}},
                                                      {"open", Open{}},        {"periodic", Periodic{}},
                                                      {"outlet", Outlet{}},    {"inlet", Inlet{0.0, {}, 2.0, angle}}};
  const auto side = [&](const std::string& key, const std::vector<std::string>& words, const char* with_inlet) {
    if (domain.find(key) != nullptr) return domain.choice(key, words);
    std::string fallback = has_inlet ? with_inlet : "wall";
    domain.record(key, fallback);
    return fallback;
  };
  const std::string z_min = side("z_min", {"wall", "mirror", "open", "periodic", "inlet"}, "inlet");
  const std::string z_max = side("z_max", {"wall", "mirror", "open", "periodic", "outlet"}, "outlet");
  const std::string r_max = side("r_max", {"wall", "mirror", "open"}, "open");
  domain.refuse_unknown_keys();
  if (z_min.empty() || z_max.empty() || r_max.empty()) return;

  if ((z_min == "inlet") != has_inlet) {
    domain.complain("z_min", "must be \"inlet\" if the case has an [inlet], and only then");
  } else if ((z_min == "periodic") != (z_max == "periodic")) {
    domain.complain(z_min == "periodic" ? "z_min" : "z_max", "make both z_min and z_max \"periodic\", or neither");
  }
  result.sides = {boundaries.at(z_min), boundaries.at(z_max), FreeSlip{}, boundaries.at(r_max)};
}

Polygon read_polygon(Section& section) {
  Polygon polygon;
  for (const auto& [z, r] : section.pairs("points", kind::length, kind::length, 3)) polygon.points.push_back({z, r});
  if (polygon.points.empty()) return polygon;
  if (const auto edges = detail::find_self_crossing(polygon)) {
    section.complain("points", "the polygon crosses itself, in the edges that start at its points " +
                                   std::to_string(edges->first + 1) + " and " + std::to_string(edges->second + 1) +
                                   "; list the points in order around the outline");
  }
  return polygon;
}

Shape read_shape(Section& body, const std::string& name, const Case& result) {
  if (name == "polygon") return read_polygon(body);
  if (name == "cylinder") {
    return Cylinder{length_of(body, "radius"),
                    body.optional_quantity("amplitude", kind::number, Range::between(0, 0.5)).value_or(0.0),
                    body.optional_quantity("wavelength", kind::length, positive).value_or(result.length)};
  }
  const double z = body.optional_quantity("z", kind::length, Range::any()).value_or(result.length / 2.0);
  if (name == "sphere") return Sphere{z, length_of(body, "radius")};
  if (name == "spheroid") return Spheroid{z, length_of(body, "radius_z"), length_of(body, "radius_r")};
  const Capsule capsule{z, length_of(body, "half_length"), length_of(body, "radius")};
  if (capsule.half_length < capsule.radius) body.complain("half_length", "must be at least the radius");
  return capsule;
}

/// Most often a missing unit is to blame for a shape that is out of place.
void check_place(Section& section, const Shape& shape, const Case& result) {
  const Extent box = extent_of(shape);
  const std::string remedy = "the domain, which reaches from z = 0 to " + with_prefix(result.length, "m") +
                             " and out to r = " + with_prefix(result.radius, "m") + "; a bare number is in metres";
  if (box.z_min > box.z_max) return;  // It could not be read.
  if (box.z_min >= result.length || box.z_max <= 0.0 || box.r_min >= result.radius || box.r_max <= 0.0) {
    section.complain("", "lies outside " + remedy);
  } else if (!std::holds_alternative<Polygon>(shape) && box.r_max >= result.radius) {
    section.complain("", "is too wide for " + remedy);
  }
}

void read_solid(Section solid, Case& result) {
  result.solids.push_back({read_polygon(solid), contact_angle_of(solid)});
  check_place(solid, result.solids.back().polygon, result);
  solid.refuse_unknown_keys();
}

void read_body(Section body, Case& result) {
  const std::string name = body.choice("shape", {"sphere", "spheroid", "capsule", "cylinder", "polygon"});
  if (name.empty()) return;
  const Shape shape = read_shape(body, name, result);
  const double velocity = body.optional_quantity("velocity", kind::velocity, Range::any()).value_or(0.0);
  check_place(body, shape, result);
  result.initial.emplace_back(shape, Vector{velocity, 0.0});
  body.refuse_unknown_keys();
}

void read_resolution(Section resolution, Case& result) {
  result.cells_per_radius = resolution.optional_count("cells_per_radius", Range::between(4, 1e5));
  result.cell_size = resolution.optional_quantity("cell_size", kind::length, positive);
  if (result.cells_per_radius && result.cell_size) resolution.complain("cell_size", "give this or cells_per_radius");
  resolution.refuse_unknown_keys();
}

void read_timing(Section time, Section output, Case& result) {
  result.end_time = time.quantity("end", kind::time, positive);
  time.refuse_unknown_keys();
  result.sample_interval = output.optional_quantity("sample_interval", kind::time, positive);
  result.snapshot_interval = output.optional_quantity("snapshot_interval", kind::time, positive);
  result.frames = output.optional_count("frames", Range::between(1, 1000)).value_or(60);
  output.refuse_unknown_keys();
}

}  // namespace

Case read_case(const std::filesystem::path& path, const std::vector<std::string>& overrides) {
  Reading reading;
  reading.file = path.string();
  Entry document = read_document(path, reading.problems);
  const bool is_toml = reading.problems.count() == 0;
  for (const std::string& assignment : overrides) apply_override(document, assignment, reading.problems);

  Section root(document, "", reading);
  check_format(root);
  Case result;
  result.file = reading.file;
  result.title = root.text("title", path.stem().string());
  Section liquid = root.table("liquid");
  read_fluids(liquid, root.table("gas"), result);

  const bool has_inlet = root.find("inlet") != nullptr;
  const std::size_t problems_before = reading.problems.count();
  read_domain(root.table("domain"), has_inlet, result);
  for (const Section& solid : root.tables("solid")) read_solid(solid, result);
  std::optional<Surroundings> surroundings;
  if (is_toml && reading.problems.count() == problems_before)
    surroundings = {result.solids, result.length, result.radius};
  if (has_inlet) result.nozzle = read_nozzle(root.table("inlet"), surroundings);

  const std::vector<Section> bodies = root.tables("initial");
  for (const Section& body : bodies) read_body(body, result);
  if (bodies.empty() && !has_inlet) root.complain("initial", "there is no liquid; add an [[initial]] or an [inlet]");
  read_resolution(root.table("resolution"), result);

  result.settings = reading.values;  // What is read from here on may change on a restart.
  Section time = root.table("time");
  read_timing(time, root.table("output"), result);
  root.refuse_unknown_keys();

  if (reading.unreadable_files > 0 && reading.unreadable_files == reading.problems.count()) {
    throw FileError(reading.problems.text());
  }
  reading.problems.throw_if_any();
  return result;
}

}  // namespace axilb::run
