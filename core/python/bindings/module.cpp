/// axilb._core: the public C++ interface in plain values. The package's Python gives it its names and its docstrings.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <cstring>
#include <limits>

#include "axilb/analysis.hpp"
#include "axilb/case.hpp"
#include "axilb/errors.hpp"
#include "axilb/io.hpp"
#include "axilb/measures.hpp"
#include "axilb/run.hpp"
#include "device.hpp"
#include "kokkos_thread.hpp"
#include "setup.hpp"

namespace axilb::python {
namespace {

namespace nb = nanobind;
using Path = std::filesystem::path;
using Word = std::optional<std::string>;

/// A message may quote a path that is not UTF-8.
void raise_as(const char* type, const char* message) {
  const nb::object text =
      nb::steal(PyUnicode_DecodeUTF8(message, static_cast<Py_ssize_t>(std::strlen(message)), "replace"));
  PyErr_SetObject(nb::module_::import_("axilb._errors").attr(type).ptr(), text.ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_as("InputError", error.what());
  } catch (const FileError& error) {
    raise_as("FileError", error.what());
  } catch (const DivergenceError& error) {
    raise_as("DivergenceError", error.what());
  } catch (const Error& error) {
    raise_as("Error", error.what());
  }
}

Execution execution_for(const Word& precision, const std::string& schedule = "auto") {
  const std::map<std::string, Schedule> schedules = {{"auto", Schedule::automatic},
                                                     {"staged", Schedule::staged},
                                                     {"pipelined", Schedule::pipelined},
                                                     {"fused", Schedule::fused}};
  if (schedules.count(schedule) == 0)
    throw InputError("the schedule is '" + schedule + "', but must be 'auto', 'staged', 'pipelined' or 'fused'");
  if (precision && precision != "single" && precision != "double")
    throw InputError("the precision is '" + *precision + "', but must be 'single' or 'double'");
  const Precision named = precision == "single" ? Precision::float32 : Precision::float64;
  return {schedules.at(schedule), precision ? named : Precision::automatic};
}

template <class Value>
auto array_of(std::shared_ptr<const Value> values, const Grid& grid) {
  using Held = std::shared_ptr<const Value>;
  const Value* data = values.get();
  const nb::capsule owner(new Held(std::move(values)), [](void* held) noexcept { delete static_cast<Held*>(held); });
  return nb::ndarray<nb::numpy, const Value, nb::ndim<2>>(
      data, {static_cast<std::size_t>(grid.nr), static_cast<std::size_t>(grid.nz)}, owner);
}

/// A method that applies a measurement to the fields.
template <class Result, class... Arguments>
auto measuring(Result (*measure)(const Fields&, Arguments...)) {
  return [measure](const HeldFields& held, Arguments... arguments) {
    return with_kokkos([&] { return measure(*held.fields, arguments...); });
  };
}

auto outlines_of(const Fields& fields) {
  std::vector<std::vector<std::pair<double, double>>> curves;
  for (const Curve& curve : find_outlines(fields)) {
    curves.emplace_back();
    for (const Vector& point : curve) curves.back().emplace_back(point.z, point.r);
  }
  return curves;
}

auto drops_of(const Fields& fields) {
  std::vector<std::tuple<double, double, double, double, double>> drops;
  for (const Drop& drop : find_drops(fields))
    drops.emplace_back(drop.volume, drop.centre.z, drop.velocity.z, drop.z_min, drop.z_max);
  return drops;
}

auto offsets_of(const Fields& fields) {
  std::vector<std::tuple<double, double>> offsets;
  for (const Drop& drop : find_drops(fields)) offsets.emplace_back(drop.offset, drop.sideways_velocity);
  return offsets;
}

auto energies_of(const Fields& fields) {
  const Energies energies = measure_energies(fields);
  return std::tuple(energies.kinetic, energies.surface, energies.dissipation_rate);
}

void bind_fields(nb::module_& module) {
  nb::class_<HeldFields>(module, "Fields")
      .def_ro("step", &HeldFields::step)
      .def_ro("time", &HeldFields::time)
      .def_ro("origin", &HeldFields::origin)
      .def_prop_ro(
          "grid", [](const HeldFields& held) { return std::tuple(held.grid.nz, held.grid.nr, held.grid.inner_radius); })
      .def("field",
           [](const HeldFields& held, const std::string& name) {
             return array_of(with_kokkos([&] { return field_on_host(*held.fields, name); }), held.grid);
           })
      .def("solid",
           [](const HeldFields& held) {
             return array_of(with_kokkos([&] { return solid_on_host(*held.fields); }), held.grid);
           })
      .def("mass", measuring(mass))
      .def("outlines", measuring(outlines_of))
      .def("drops", measuring(drops_of))
      .def("offsets", measuring(offsets_of))
      .def("neck", measuring(measure_neck))
      .def("spread", measuring(measure_spread))
      .def("modes", measuring(measure_modes))
      .def("energies", measuring(energies_of));
}

constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

void advance(Solver& solver, std::int64_t steps, std::int64_t until) {
  constexpr double updates_between_looks = 2e7;
  const Grid& grid = solver.setup().grid;
  const auto stride = 16 * static_cast<std::int64_t>(1 + updates_between_looks / 16 / grid.nz / grid.nr);
  run_on_kokkos_thread([&](const IsCancelled& is_cancelled) {
    do {
      const std::int64_t part = std::min(steps, stride);
      solver.advance(part, until);
      steps -= part;
    } while (steps > 0 && solver.time() < static_cast<double>(until) && !is_cancelled());
  });
}

double time_of(const Solver& solver) {
  return with_kokkos([&] { return solver.time(); });
}

void advance_to(Solver& solver, std::int64_t time) {
  if (static_cast<double>(time) < time_of(solver))
    throw InputError("the solver is past the time " + std::to_string(time) + ", and cannot go back");
  advance(solver, unlimited, time);
}

void bind_solver(nb::module_& module) {
  nb::class_<EquationOfState>(module, "EquationOfState")
      .def("__init__", [](EquationOfState* self, nb::handle pressure,
                          double largest) { new (self) EquationOfState(equation_from(pressure, largest)); })
      .def("density_unit", &EquationOfState::density_unit)
      .def("pressure_unit", &EquationOfState::pressure_unit);
  module.def("phases", [](nb::handle given) {
    const Phases found = with_kokkos([setup = setup_from(given)] { return phases(setup); });
    return std::tuple(found.liquid_density, found.vapour_density, found.surface_tension, found.sound_speed,
                      found.interface_width);
  });
  module.def("choose_time_step", [](nb::handle given, double speed) {
    Setup setup = setup_from(given);
    const double factor = choose_time_step(setup, speed);
    store_rates(setup, given);
    return factor;
  });
  module.def("follow_the_flow", [](nb::handle given, double speed, int refinement) {
    Setup setup = setup_from(given);
    const double beat = follow_the_flow(setup, speed, refinement);
    store_rates(setup, given);
    return std::tuple(beat, setup.pace.usual_steps, setup.pace.steps_for_drive(0));
  });
  module.def("viscosity_for_ohnesorge", [](nb::handle given, double ohnesorge, double radius) {
    return with_kokkos([=, setup = setup_from(given)] { return viscosity_for_ohnesorge(setup, ohnesorge, radius); });
  });
  nb::class_<Solver>(module, "Solver")
      .def(
          "__init__",
          [](Solver* self, nb::handle given, const Word& precision, const std::string& schedule) {
            const Setup setup = setup_from(given);
            const Execution execution = execution_for(precision, schedule);
            new (self) Solver(with_kokkos([&] { return Solver(setup, execution); }));
          },
          nb::arg("setup").none(), nb::arg("precision").none(), nb::arg("schedule"))
      .def("advance", [](Solver& solver, std::int64_t steps) { advance(solver, steps, unlimited); })
      .def("advance_to", advance_to)
      .def("time", time_of)
      .def("step", [](const Solver& solver) { return with_kokkos([&] { return solver.step(); }); })
      .def("fields", [](Solver& solver) { return with_kokkos([&] { return HeldFields(solver.fields()); }); })
      .def("write_snapshot",
           [](Solver& solver, const Path& path) { run_on_kokkos_thread([&](auto&) { write_snapshot(path, solver); }); })
      .def("write_checkpoint",
           [](Solver& solver, const Path& path) {
             run_on_kokkos_thread([&](auto&) { write_checkpoint(path, solver); });
           })
      .def("read_checkpoint",
           [](Solver& solver, const Path& path) { return with_kokkos([&] { return read_checkpoint(path, solver); }); });
}

/// Each column as its name, its values and its labels.
nb::list columns_of(const Table& table) {
  nb::list columns;
  for (const Table::Column& column : table.columns())
    columns.append(nb::make_tuple(column.name, column.values, column.labels));
  return columns;
}

nb::tuple run_case(const Case& self, const std::optional<Path>& output, const Word& precision, bool restart,
                   std::optional<std::int64_t> steps, std::function<void(std::int64_t, std::int64_t)> progress,
                   const std::function<void(const std::string&)>& warn, const std::optional<Path>& start_from) {
  const Experiment experiment = self.experiment();
  RunOptions options;
  options.execution = execution_for(precision);
  options.output = output.value_or("");
  options.restart = restart;
  options.steps = steps;
  options.start_from = start_from.value_or("");
  options.progress = std::move(progress);
  options.report = [&](Notice kind, const std::string& text) {
    if (kind != Notice::news) warn(text);
  };
  Results results;
  run_on_kokkos_thread([&](const IsCancelled& is_cancelled) {
    options.stop = is_cancelled;
    static_cast<void>(self.check(options.execution));  // Its refusals are those of the app.
    results = run(experiment, options);
  });
  nb::dict tables;
  tables["history"] = columns_of(results.records.history);
  for (const auto& [name, table] : results.records.tables) tables[name.c_str()] = columns_of(table);
  return nb::make_tuple(results.summary, tables);
}

void bind_case(nb::module_& module) {
  nb::class_<Case>(module, "Case")
      .def(nb::init<const Path&, const std::vector<std::string>&>())
      .def_static("from_text", &Case::from_text)
      .def("result_in_si_units", &Case::result_in_si_units)
      .def_static("in_si_units", &Case::in_si_units)
      .def("values", &Case::values)
      .def("text", &Case::text)
      .def("cells_per_radius", &Case::cells_per_radius)
      .def("estimated_seconds", &Case::estimated_seconds)
      .def("units",
           [](const Case& self) {
             const Units units = self.experiment().field_units;
             return std::tuple(units.length, units.time, units.density);
           })
      .def("check", [](const Case& self) { return with_kokkos([&] { return self.check(); }); })
      .def("run", run_case, nb::arg("output").none(), nb::arg("precision").none(), nb::arg("restart"),
           nb::arg("steps").none(), nb::arg("progress"), nb::arg("warn"), nb::arg("start_from") = nb::none());

  nb::class_<Sampling>(module, "Sampling")
      .def(
          "__init__",
          [](Sampling* self, const Case& its_case, const Word& precision) {
            const Experiment experiment = its_case.experiment();
            const Execution execution = execution_for(precision);
            new (self) Sampling(with_kokkos([&] { return Sampling(experiment, execution); }));
          },
          nb::arg("case"), nb::arg("precision").none())
      .def("advance",
           [](Sampling& self) {
             bool has_moved = false;
             run_on_kokkos_thread([&](const IsCancelled& is_cancelled) { has_moved = self.advance(is_cancelled); });
             return has_moved;
           })
      .def("fields", [](Sampling& self) { return with_kokkos([&] { return HeldFields(self.fields()); }); })
      .def("warnings", [](const Sampling& self) { return self.records().warnings; })
      .def("sample", [](const Sampling& self) {
        Row row;
        for (const Table::Column& column : self.records().history.columns())
          row.emplace_back(column.name, column.values.back());
        return row;
      });
}

}  // namespace
}  // namespace axilb::python

NB_MODULE(_core, module) {
  using namespace axilb::python;
  nb::set_leak_warnings(false);  // What Python has not freed at its exit is no fault.
  nb::register_exception_translator(translate);
  nb::module_::import_("atexit").attr("register")(nb::cpp_function(close_kokkos_thread));
  bind_fields(module);
  bind_solver(module);
  bind_case(module);
}
