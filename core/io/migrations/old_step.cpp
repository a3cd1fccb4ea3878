#include "io/migrations/old_step.hpp"

#include "models/fluids.hpp"
#include "support/numbers.hpp"

namespace axilb::detail::migrations {

std::optional<Experiment> with_old_step(const Experiment& experiment, const Provenance& stored) {
  const auto number = [](const Dictionary& entries, const char* key) {
    return entries.count(key) > 0 ? to_number(entries.at(key)).value_or(0) : 0.0;
  };
  const double tension = number(stored.setup, "lattice_tension");
  const bool is_case = experiment.settings.count("format") > 0;
  const bool was_fixed = tension > 0 && stored.setup.count("refinement") == 0;
  if (!was_fixed || !experiment.on_lattice || !is_two_fluid(experiment.setup.fluid)) return std::nullopt;

  const auto agree = [](double one, double other) { return std::abs(one / other - 1) < 1e-10; };
  const Phases phases = two_fluid::phases_of(experiment.setup);
  const bool has_same_step = agree(tension, phases.surface_tension);
  const double outer_density = number(stored.setup, "outer_density");
  const bool is_unchanged =
      has_same_step && agree(outer_density, std::get<TwoFluid>(experiment.setup.fluid).outer_density);
  if (!experiment.setup.pace.follows() && (!is_case || is_unchanged)) return std::nullopt;
  if (!is_case && has_same_step) {
    Experiment kept = experiment;
    kept.setup.pace = {};
    return kept;
  }
  const char* cells = is_case ? "resolution.cells_per_radius" : "--radius";
  Experiment kept =
      experiment.on_lattice(number(stored.settings.count(cells) > 0 ? stored.settings : experiment.settings, cells),
                            tension / phases.liquid_density);
  auto& fluid = std::get<TwoFluid>(kept.setup.fluid);
  constexpr double raised = 100;
  if (is_case && fluid.outer_density > raised && agree(outer_density, raised)) {
    kept.setup.gravity *= (1 - 1 / fluid.outer_density) / (1 - 1 / raised);
    if (fluid.fill == Phase::gas) kept.setup.viscosity *= raised / fluid.outer_density;
    fluid.outer_density = raised;
  }
  return kept;
}

Provenance migrate_derived(Provenance stored, const Provenance& now) {
  const char* pressure = "lattice_gas_pressure";
  if (now.settings.count("gas.pressure") > 0 && now.setup.count(pressure) > 0)
    stored.setup.emplace(pressure, now.setup.at(pressure));
  if (now.settings.count("printhead.frequency") > 0) stored.setup["side_z_min"] = now.setup.at("side_z_min");
  return stored;
}

}  // namespace axilb::detail::migrations
