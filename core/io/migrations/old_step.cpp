#include "io/migrations/old_step.hpp"

#include "models/two_fluid/mixture.hpp"
#include "support/numbers.hpp"

namespace axilb::detail::migrations {

std::optional<Experiment> with_old_step(const Experiment& experiment, const Provenance& stored) {
  const auto number = [](const Dictionary& entries, const char* key) {
    return entries.count(key) > 0 ? to_number(entries.at(key)).value_or(0) : 0.0;
  };
  const double tension = number(stored.setup, "lattice_tension");
  if (!experiment.on_lattice || experiment.settings.count("format") == 0 || tension == 0) return std::nullopt;
  const Phases phases = two_fluid::phases_of(experiment.setup);
  const bool is_chosen = experiment.settings.count("resolution.time_step") == 0;
  if (!is_chosen || std::abs(tension / phases.surface_tension - 1) < 1e-10) return std::nullopt;
  return experiment.on_lattice(number(experiment.settings, "resolution.cells_per_radius"),
                               tension / phases.liquid_density);
}

Provenance migrate_inlet(Provenance stored, const Provenance& now) {
  if (now.settings.count("printhead.frequency") > 0) stored.setup["side_z_min"] = now.setup.at("side_z_min");
  return stored;
}

}  // namespace axilb::detail::migrations
