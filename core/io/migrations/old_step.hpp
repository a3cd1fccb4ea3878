/// Up to 1.1, the time step was fixed and knew nothing of a bore, the grid knew nothing of viscous layers, and a head's
/// chamber allowed for the liquid's softness. The gas had no pressure, and that of a rising bubble was made denser.
#pragma once

#include <optional>

#include "axilb/run.hpp"
#include "io/provenance.hpp"

namespace axilb::detail::migrations {

/// The experiment with the grid, the time step and the gas's density that its run began with, if that was fixed.
std::optional<Experiment> with_old_step(const Experiment& experiment, const Provenance& stored);

/// A case's own keys decide its inlet and its gas's pressure, so the values that an older release found from them do
/// not count.
Provenance migrate_derived(Provenance stored, const Provenance& now);

}  // namespace axilb::detail::migrations
