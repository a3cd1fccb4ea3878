#include "setup.hpp"

#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <string>

#include "device.hpp"
#include "kokkos_thread.hpp"

namespace axilb::python {
namespace {

namespace nb = nanobind;
using Pair = std::pair<double, double>;

/// A Python object, with the way to it for messages.
class Member {
 public:
  Member(nb::object value, std::string path) : value_(std::move(value)), path_(std::move(path)) {}

  Member operator[](const char* member) const { return {value_.attr(member), path_ + "." + member}; }
  [[nodiscard]] bool is(const char* type) const {
    return nb::isinstance(value_, nb::module_::import_("axilb._setup").attr(type));
  }
  [[nodiscard]] bool is_none() const { return value_.is_none(); }

  [[noreturn]] void refuse(const std::string& wanted) const {
    throw nb::type_error((path_ + " is " + nb::repr(value_).c_str() + ", but must be " + wanted).c_str());
  }

  template <class Value>
  Value as(const char* wanted) const {
    Value result{};
    if (!nb::try_cast(value_, result)) refuse(wanted);
    return result;
  }

  [[nodiscard]] double number(const char* member) const { return (*this)[member].as<double>("a number"); }

  [[nodiscard]] Vector vector() const {
    const auto [z, r] = as<Pair>("two numbers, (z, r)");
    return {z, r};
  }

  /// The enumerator whose place among these words it has.
  template <class Choice>
  [[nodiscard]] Choice choice(const std::vector<std::string>& words) const {
    std::string allowed;
    for (std::size_t k = 0; k < words.size(); ++k) {
      if (value_.equal(nb::str(words[k].c_str()))) return static_cast<Choice>(k);
      allowed += (k == 0 ? "'" : k + 1 == words.size() ? " or '" : ", '") + words[k] + "'";
    }
    refuse(allowed);
  }

  [[nodiscard]] std::vector<Member> items() const {
    std::vector<Member> all;
    for (nb::object& item : as<std::vector<nb::object>>("a list"))
      all.emplace_back(std::move(item), path_ + "[" + std::to_string(all.size()) + "]");
    return all;
  }

  /// Whatever NumPy takes for an array of the grid's shape.
  [[nodiscard]] std::vector<double> array(const Grid& grid) const {
    const nb::object numbers = nb::module_::import_("numpy").attr("ascontiguousarray")(value_, "float64");
    if (const nb::tuple shape = nb::make_tuple(grid.nr, grid.nz); !shape.equal(numbers.attr("shape"))) {
      throw InputError(path_ + " has the shape " + nb::repr(numbers.attr("shape")).c_str() + ", but must have " +
                       nb::repr(shape).c_str() + ": arrays are indexed [r, z]");
    }
    const auto values = nb::cast<nb::ndarray<const double, nb::c_contig>>(numbers);
    return {values.data(), values.data() + values.size()};
  }

  [[nodiscard]] Start start(const Grid& grid) const {
    if (is_none()) return {};
    if (nb::isinstance(value_, nb::module_::import_("axilb._fields").attr("Fields"))) {
      const Fields& fields = *nb::cast<const HeldFields&>(value_.attr("_fields")).fields;
      return with_kokkos([&] { return Start(fields); });
    }
    if (std::filesystem::path file; nb::try_cast(value_, file)) return with_kokkos([&] { return Start(file); });
    Start::Arrays arrays;
    for (const auto& [name, values] : as<std::map<std::string, nb::object>>("arrays by name, Fields, or a file's path"))
      arrays[name] = Member(values, path_ + "['" + name + "']").array(grid);
    return arrays;
  }

  [[nodiscard]] std::function<double(double)> function() const {
    return checked<double, double>("a function of a number", "a number");
  }

  [[nodiscard]] std::function<Vector(Vector)> field() const {
    return [call = checked<Pair, double, double>("a function of z and r", "two numbers, (z, r)")](Vector x) {
      const auto [z, r] = call(x.z, x.r);
      return Vector{z, r};
    };
  }

  [[nodiscard]] std::function<double(Vector)> scalar_field() const {
    return [call = checked<double, double, double>("a function of z and r", "a number")](Vector x) {
      return call(x.z, x.r);
    };
  }

  [[nodiscard]] std::map<std::string, double> numbers() const {
    return as<std::map<std::string, double>>("numbers by name");
  }

 private:
  /// It may be called, copied and destroyed without the interpreter's lock.
  template <class Result, class... Arguments>
  [[nodiscard]] std::function<Result(Arguments...)> checked(const char* wanted, const char* result) const {
    if (is_none()) refuse(wanted);
    return [call = as<std::function<nb::object(Arguments...)>>(wanted), path = path_, result](Arguments... arguments) {
      const nb::gil_scoped_acquire locked;
      return Member(call(arguments...), "the result of " + path).as<Result>(result);
    };
  }

  nb::object value_;
  std::string path_;
};

Phase phase_from(const Member& word) { return word.choice<Phase>({"gas", "liquid"}); }

Thinning thinning_from(const Member& x) {
  if (x.is_none()) return Newtonian{};
  if (x.is("PowerLaw")) return PowerLaw{x.number("consistency"), x.number("index")};
  if (!x.is("CarreauYasuda")) x.refuse("a CarreauYasuda, a PowerLaw or None");
  return CarreauYasuda{x.number("final_viscosity"), x.number("time"), x.number("index"), x.number("transition")};
}

Polymer polymer_from(const Member& x) {
  if (x.is_none()) return {};
  if (!x.is("Polymer")) x.refuse("a Polymer or None");
  return {x.number("viscosity"), x.number("relaxation_time"),
          x["extensibility"].is_none() ? 0 : x.number("extensibility")};
}

Chamber chamber_from(const Member& x) {
  if (x.is_none()) return {};
  if (!x.is("Chamber")) x.refuse("a Chamber or None");
  return {x.number("compliance"), x.number("inertance"), x.number("resistance"), x["displacement"].function()};
}

Fluid fluid_from(const Member& x) {
  if (x.is("ShanChen")) return ShanChen{x.number("G"), x["forcing"].choice<Forcing>({"shan-chen", "guo"})};
  if (x.is("CarnahanStarling")) return CarnahanStarling{x.number("temperature")};
  if (x.is("PengRobinson")) return PengRobinson{x.number("temperature"), x.number("acentric_factor")};
  if (x.is("VanDerWaals")) return VanDerWaals{x.number("temperature")};
  if (x.is("EquationOfState")) return x["_table"].as<EquationOfState>("the table that its constructor made");
  if (!x.is("TwoFluid")) x.refuse("a fluid, such as ShanChen(-6.0) or TwoFluid()");
  return TwoFluid{x.number("outer_density"), x.number("outer_viscosity"),  x.number("surface_tension"),
                  phase_from(x["fill"]),     thinning_from(x["thinning"]), polymer_from(x["polymer"]),
                  x.number("slip_length"),   x.number("gas_pressure"),     x.number("gas_exponent")};
}

Boundary side_from(const Member& x) {
  const auto extrapolated = [&] { return x["extrapolated"].as<bool>("True or False"); };
  if (x.is("Periodic")) return Periodic{};
  if (x.is("FreeSlip")) return FreeSlip{};
  if (x.is("NoSlip")) return NoSlip{x.number("contact_angle"), x.number("hysteresis")};
  if (x.is("Velocity")) return Velocity{x["profile"].field(), extrapolated()};
  if (x.is("Pressure")) return Pressure{x.number("density"), extrapolated()};
  if (x.is("Open")) return Open{};
  if (x.is("Outlet")) return Outlet{};
  if (x.is("Inlet"))
    return Inlet{x.number("radius"),        x["mean_velocity"].function(), x.number("exponent"),
                 x.number("contact_angle"), x.number("hysteresis"),        x.number("bore_length"),
                 phase_from(x["phase"])};
  if (!x.is("PressureInlet")) x.refuse("a boundary, such as NoSlip() or Open()");
  return PressureInlet{x.number("radius"),     x["pressure"].function(),   x.number("contact_angle"),
                       x.number("hysteresis"), chamber_from(x["chamber"]), x.number("bore_length"),
                       phase_from(x["phase"])};
}

Polygon polygon_from(const Member& x) {
  if (!x.is("Polygon")) x.refuse("a Polygon");
  Polygon polygon;
  for (const Member& point : x["points"].items()) polygon.points.push_back(point.vector());
  return polygon;
}

Shape shape_from(const Member& x) {
  if (x.is("Sphere")) {
    const auto modes = x["modes"].as<std::map<int, double>>("amplitudes by their degree, such as {3: 0.05}");
    if (modes.empty()) return Sphere{x.number("z"), x.number("radius")};
    return DisturbedSphere{x.number("z"), x.number("radius"), modes};
  }
  if (x.is("Spheroid")) return Spheroid{x.number("z"), x.number("radius_z"), x.number("radius_r")};
  if (x.is("Capsule")) return Capsule{x.number("z"), x.number("half_length"), x.number("radius")};
  if (x.is("Cylinder")) return Cylinder{x.number("radius"), x.number("amplitude"), x.number("wavelength")};
  if (!x.is("Polygon")) x.refuse("a shape, such as Sphere(z, radius)");
  return polygon_from(x);
}

Liquid body_from(const Member& x) {
  if (!x.is("Liquid")) return shape_from(x);
  Liquid body(shape_from(x["shape"]), x["velocity"].vector());
  if (!x["phase"].is_none()) body.phase = phase_from(x["phase"]);
  body.values = x["values"].numbers();
  return body;
}

Solid solid_from(const Member& x) {
  if (!x.is("Solid")) x.refuse("a Solid");
  return {polygon_from(x["polygon"]), x.number("contact_angle"), x.number("hysteresis"), x["values"].numbers()};
}

Given given_from(const Member& x) {
  if (!x.is("Given")) x.refuse("a Given");
  Given given{x.number("initial"), x.number("inlet"), x["walls"].numbers()};
  if (!x["profile"].is_none()) given.profile = x["profile"].scalar_field();
  return given;
}

/// Whether an optional member is there.
bool holds(const Member& x, const char* type) {
  if (!x.is_none() && !x.is(type)) x.refuse(std::string("a ") + type + " or None");
  return !x.is_none();
}

void add_carried(const Member& x, Setup& setup) {
  if (const Member film = x["surfactant"]; holds(film, "Surfactant")) {
    setup.surfactant = {film.number("elasticity"),  film.number("coverage"),      film.number("least_tension"),
                        film.number("diffusivity"), film.number("final_tension"), film.number("age"),
                        film.number("exponent")};
  }
  if (const Member heat = x["heat"]; holds(heat, "Heat")) {
    setup.heat = {heat.number("diffusivity"),     heat.number("gas_capacity"),    heat.number("gas_conductivity"),
                  heat.number("tension_slope"),   heat.number("viscosity_slope"), heat.number("ambient"),
                  given_from(heat["temperature"])};
  }
  for (const Member& dye : x["dyes"].items()) {
    if (!dye.is("Dye")) dye.refuse("a Dye");
    setup.dyes.push_back({dye["name"].as<std::string>("text"), given_from(dye["concentration"]),
                          dye.number("diffusivity"), phase_from(dye["phase"])});
  }
  if (holds(x["swirl"], "Swirl")) setup.swirl = Swirl{given_from(x["swirl"]["spin"])};
}

Azimuthal azimuthal_from(const Member& x) {
  const auto whole = [&](const char* name) { return x[name].as<int>("a whole number"); };
  Azimuthal wave{whole("wavenumber"),    x.number("amplitude"), x.number("offset"),
                 x.number("tilt"),       whole("body"),         whole("degree"),
                 x.number("wavelength"), x.number("meniscus"),  x.number("contact_angle")};
  if (!x["displacement"].is_none()) wave.displacement = x["displacement"].scalar_field();
  return wave;
}

Pace pace_from(const Member& x) {
  if (!x.is("Pace")) x.refuse("a Pace");
  return {x["refinement"].as<int>("a whole number"), x.number("usual_steps"),
          [steps = x.number("steps_for_drive")](double /*time*/) { return steps; }};
}

void store(nb::handle target, const std::map<const char*, double>& numbers) {
  for (const auto& [name, number] : numbers) target.attr(name) = number;
}

void store_carried(const Setup& from, nb::handle setup) {
  if (const auto& film = from.surfactant) {
    store(setup.attr("surfactant"), {{"elasticity", film->elasticity},
                                     {"least_tension", film->least_tension},
                                     {"diffusivity", film->diffusivity},
                                     {"final_tension", film->final_tension},
                                     {"age", film->age}});
  }
  if (from.heat)
    store(setup.attr("heat"), {{"diffusivity", from.heat->diffusivity}, {"tension_slope", from.heat->tension_slope}});
  for (std::size_t k = 0; k < from.dyes.size(); ++k)
    store(setup.attr("dyes")[k], {{"diffusivity", from.dyes[k].diffusivity}});
  if (!from.swirl) return;
  const nb::object spin = setup.attr("swirl").attr("spin");
  store(spin, {{"initial", from.swirl->spin.initial}, {"inlet", from.swirl->spin.inlet}});
  spin.attr("walls") = nb::cast(from.swirl->spin.walls);
  const auto store_own = [&](const char* name, const auto& holders) {
    for (std::size_t k = 0; k < holders.size(); ++k) {
      if (!holders[k].values.empty()) setup.attr(name)[k].attr("values") = nb::cast(holders[k].values);
    }
  };
  store_own("liquid", from.liquid), store_own("solids", from.solids);
}

}  // namespace

EquationOfState equation_from(nb::handle pressure, double largest_density) {
  return {Member(nb::borrow(pressure), "pressure").function(), largest_density};
}

void store_rates(const Setup& from, nb::handle setup) {
  store_carried(from, setup);
  const auto& fluid = std::get<TwoFluid>(from.fluid);
  const nb::object target = setup.attr("fluid");
  store(setup, {{"viscosity", from.viscosity}, {"gravity", from.gravity}});
  store(target, {{"surface_tension", fluid.surface_tension}, {"gas_pressure", fluid.gas_pressure}});
  if (const auto* law = std::get_if<CarreauYasuda>(&fluid.thinning))
    store(target.attr("thinning"), {{"final_viscosity", law->final_viscosity}, {"time", law->time}});
  if (const auto* law = std::get_if<PowerLaw>(&fluid.thinning))
    store(target.attr("thinning"), {{"consistency", law->consistency}});
  if (const nb::object polymer = target.attr("polymer"); !polymer.is_none())
    store(polymer, {{"viscosity", fluid.polymer.viscosity}, {"relaxation_time", fluid.polymer.relaxation_time}});
  for (std::size_t k = 0; k < from.liquid.size(); ++k) {
    if (const nb::object body = setup.attr("liquid")[k]; nb::hasattr(body, "velocity"))
      body.attr("velocity") = nb::make_tuple(from.liquid[k].velocity.z, from.liquid[k].velocity.r);
  }
}

Setup setup_from(nb::handle setup) {
  const Member x(nb::borrow(setup), "setup");
  if (!x.is("Setup")) x.refuse("a Setup");
  if (!x["sides"].is("Sides")) x["sides"].refuse("Sides");
  const auto [nz, nr] = x["grid"].as<std::pair<int, int>>("two whole numbers, (nz, nr)");
  Setup result;
  result.grid = {nz, nr, x.number("inner_radius")};
  result.geometry = x["geometry"].choice<Geometry>({"axisymmetric", "planar"});
  result.sides = {side_from(x["sides"]["z_min"]), side_from(x["sides"]["z_max"]), side_from(x["sides"]["r_min"]),
                  side_from(x["sides"]["r_max"])};
  result.scheme = x["scheme"].choice<Scheme>({"conservative", "published", "corrected"});
  result.fluid = fluid_from(x["fluid"]);
  result.viscosity = x.number("viscosity");
  result.gravity = x.number("gravity");
  for (const Member& solid : x["solids"].items()) result.solids.push_back(solid_from(solid));
  for (const Member& body : x["liquid"].items()) result.liquid.push_back(body_from(body));
  if (!x["initial_velocity"].is_none()) result.initial_velocity = x["initial_velocity"].field();
  result.settling_steps = x["settling_steps"].as<int>("a whole number");
  result.start = x["start"].start(result.grid);
  if (!x["ambient_pressure"].is_none()) result.ambient_pressure = x["ambient_pressure"].function();
  result.follow = x["follow"].as<bool>("True or False");
  add_carried(x, result);
  if (holds(x["azimuthal"], "Azimuthal")) result.azimuthal = azimuthal_from(x["azimuthal"]);
  result.pace = pace_from(x["pace"]);
  result.gas_reach = x["gas_reach"].as<int>("a whole number");
  return result;
}

}  // namespace axilb::python
