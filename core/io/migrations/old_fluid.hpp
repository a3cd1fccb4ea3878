/// What releases up to 1.1 stored of their fluid `immiscible`, a Shan-Chen fluid that stood for a liquid in a gas.
/// All of it opens as two-fluid.
#pragma once

#include <cmath>
#include <optional>

#include "axilb/fields.hpp"
#include "axilb/run.hpp"
#include "io/checkpoint.hpp"
#include "models/shan_chen/pseudopotential.hpp"

namespace axilb::detail::migrations {

bool has_old_fluid(const Provenance& stored);

/// A checkpoint holds only populations, and the pressure and the velocity follow from them through ψ.
struct OldPotential {
  [[nodiscard]] static KOKKOS_INLINE_FUNCTION double coupling() { return -1; }

  [[nodiscard]] static KOKKOS_INLINE_FUNCTION Potentials<double> at(double density) {
    const double pressure = density * (0.09 * 0.0118 / (0.0118 + density) - 0.03 + 0.03 * ::pow(density, 8));
    return {::sqrt(2 * density - 6 * pressure), 1 / density};
  }
};

/// The setup, the phases and the notice of such a file, without its arrays.
Fields describe_old_fields(const Path& path, Provenance stored);

/// A restart repeats its old command, so there the old name means two-fluid. Returns a warning if it was used.
/// Throws InputError for that name in any other command.
std::optional<std::string> migrate_arguments(std::vector<std::string>& arguments);

/// The experiment on the grid and with the time step that a run began with, if it began with the old fluid.
std::optional<Experiment> on_old_lattice(const Experiment& experiment, const Provenance& stored);

/// What an old checkpoint would say had two-fluid made it. Any other stays as it is.
Provenance migrate_settings(Provenance stored, const Provenance& now);

/// Starts a solver of two-fluid anew from an old checkpoint that has been verified, at its step and with its tally of
/// what has crossed the sides. The run's state gets a warning on the topic `migration`. Every rank reads the file.
RunState load_old_checkpoint(const Path& path, Solver& solver);

}  // namespace axilb::detail::migrations
