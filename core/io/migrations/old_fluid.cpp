#include "io/migrations/old_fluid.hpp"

#include <algorithm>

#include "axilb/analysis.hpp"
#include "axilb/io.hpp"
#include "boundaries/links.hpp"
#include "support/numbers.hpp"
#include "support/require.hpp"

namespace axilb::detail::migrations {
namespace {

constexpr const char* old_name = "immiscible";
constexpr const char* new_name = "two-fluid";

/// As its flat interface had them.
constexpr Phases old_phases{0.9957662753161364,  0.0009928686855125574, 0.035844793819413835,
                            0.48062653517382525, 0.47524829280855135,   3.3449553537492496};

/// Two-fluid's liquid has the density 1, so with this tension its steps are as long as the old ones.
constexpr double same_tension = old_phases.surface_tension / old_phases.liquid_density;

/// Later checkpoints hand this setting on, since the command stays the same.
constexpr const char* kept_key = "kept_cells_per_radius";
constexpr const char* cells_key = "resolution.cells_per_radius";

std::optional<double> number_in(const Dictionary& entries, const std::string& key) {
  return entries.count(key) > 0 ? to_number(entries.at(key)) : std::nullopt;
}

double old_cells_per_radius(const Experiment& experiment, const Provenance& stored) {
  for (const char* key : {kept_key, "--radius", cells_key}) {
    if (const auto cells = number_in(stored.settings, key)) return *cells;
  }
  // Release 1.0.0 did not record the whole number that it chose for a case.
  return std::round(number_in(experiment.settings, cells_key).value_or(0) * number_in(stored.setup, "nz").value_or(0) /
                    experiment.setup.grid.nz);
}

/// The two models have different links, so only the sums carry over.
MassExchange old_exchange(const Hdf5File& file, const Setup& setup) {
  const std::vector<double> masses = file.read_list("/boundaries/link_masses");
  const std::vector<OpenLink> links = population_links(CellMap(setup, Partition(setup)), old_phases).open;
  MassExchange exchange;
  for (std::size_t k = 0; k < links.size(); ++k) {
    const bool feeds = has_nature(&side_at(setup.sides, links[k].place), nature::feeds);
    (feeds ? exchange.inlet : exchange.other) += masses.at(k) / old_phases.liquid_density;
  }
  return exchange;
}

}  // namespace

bool has_old_fluid(const Provenance& stored) {
  return stored.setup.count("fluid") > 0 && stored.setup.at("fluid") == old_name;
}

Fields describe_old_fields(const Path& path, Provenance stored) {
  stored.setup["fluid"] = new_name;
  Fields fields;
  fields.setup = setup_from(stored.setup);
  const double ratio = old_phases.vapour_density / old_phases.liquid_density;
  const double gas_viscosity = fields.setup.viscosity + 5e-4 * (1 / old_phases.vapour_density - 1);
  fields.setup.fluid = TwoFluid{ratio, ratio * gas_viscosity / fields.setup.viscosity, old_phases.surface_tension};
  fields.phases = old_phases;
  fields.migration = fmt::format(
      "{} is of the fluid immiscible, which axilb no longer has. It is read as two-fluid, with the same arrays; its "
      "mass no longer counts the gas",
      path.string());
  return fields;
}

std::optional<std::string> migrate_arguments(std::vector<std::string>& arguments) {
  const std::vector<std::string> given = arguments;
  for (std::size_t k = 0; k < given.size(); ++k) {
    if (given[k] == fmt::format("--fluid={}", old_name)) arguments[k] = fmt::format("--fluid={}", new_name);
    if (given[k] == old_name && k > 0 && given[k - 1] == "--fluid") arguments[k] = new_name;
  }
  if (arguments == given) return std::nullopt;
  require(std::count(given.begin(), given.end(), "--restart") > 0,
          "axilb no longer has the fluid immiscible; give --fluid two-fluid, which is more accurate");
  return "axilb no longer has the fluid immiscible, so --fluid immiscible means two-fluid";
}

std::optional<Experiment> on_old_lattice(const Experiment& experiment, const Provenance& stored) {
  if (!experiment.on_lattice || (!has_old_fluid(stored) && stored.settings.count(kept_key) == 0)) return std::nullopt;
  const double cells = old_cells_per_radius(experiment, stored);
  Experiment kept = experiment.on_lattice(cells, same_tension);
  kept.settings[kept_key] = exact_text(cells);
  return kept;
}

Provenance migrate_settings(Provenance stored, const Provenance& now) {
  if (!has_old_fluid(stored)) return stored;
  stored.setup["fluid"] = new_name;
  stored.setup.insert(now.setup.begin(), now.setup.end());  // The old fluid had no parameters.
  Dictionary& settings = stored.settings;
  if (settings.count("--fluid") > 0) settings["--fluid"] = new_name;
  if (settings.count("format") > 0) settings["format"] = "2";
  settings.erase("--accelerate");
  const std::string exit = "inlet.exit";  // Its default may have moved.
  if (number_in(now.settings, exit) == number_in(now.defaults, exit)) settings.erase(exit);
  for (const char* key : {kept_key, cells_key}) {
    if (now.settings.count(key) > 0) settings.emplace(key, now.settings.at(key));
  }
  return stored;
}

RunState load_old_checkpoint(const Path& path, Solver& solver) {
  const Fields fields = read_fields(path);
  Setup setup = solver.setup();
  setup.start = Start(fields, 1);
  setup.initial_velocity = nullptr;
  setup.settling_steps = 0;
  solver = Solver(setup, solver.execution());

  const Hdf5File file(path);
  const MassExchange exchange = old_exchange(file, setup);
  BoundaryState boundaries = stepper_of(solver).boundary_state();
  if (!boundaries.link_masses.empty()) {  // An inlet has the first open link, and any other side the last.
    boundaries.link_masses.front() += exchange.inlet;
    boundaries.link_masses.back() += exchange.other;
  }
  boundaries.lists.clear();  // They follow from the fields.
  stepper_of(solver).resume(fields.step, boundaries);

  RunState state = read_state(file);
  state.initial_mass = mass(solver.fields()) - exchange.inlet - exchange.other;
  state.warnings["migration"] = fmt::format(
      "up to step {} this run was of the fluid immiscible, which axilb no longer has. It goes on with two-fluid from "
      "those fields, on the same grid. Its masses no longer count the gas",
      fields.step);
  return state;
}

}  // namespace axilb::detail::migrations
