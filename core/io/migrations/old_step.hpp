/// Up to 1.1, a case's time step knew nothing of its bore, and a head's chamber allowed for the liquid's softness.
#pragma once

#include <optional>

#include "axilb/run.hpp"
#include "io/provenance.hpp"

namespace axilb::detail::migrations {

/// The case with the time step that its run began with, if it would now choose another.
std::optional<Experiment> with_old_step(const Experiment& experiment, const Provenance& stored);

/// A case's own keys decide its inlet, so the values that an older release found from them do not count.
Provenance migrate_inlet(Provenance stored, const Provenance& now);

}  // namespace axilb::detail::migrations
