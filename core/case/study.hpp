/// A case on the lattice.
#pragma once

#include "case/resolution.hpp"
#include "run/app.hpp"

namespace axilb::run {

struct Study {
  Case input;
  Phases phases;
  Resolution resolution;
  Experiment experiment;

  [[nodiscard]] const SiScales& scales() const { return resolution.scales; }

  /// √(ρR³/γ), in seconds.
  [[nodiscard]] double capillary_time() const;
  [[nodiscard]] double ohnesorge() const;

  /// The gas that the model has, in SI units, whichever the case names.
  [[nodiscard]] double gas_density() const;
  [[nodiscard]] double gas_viscosity() const;

  /// A sentence if the case names a gas whose density or viscosity is off by more than this factor, or else "".
  [[nodiscard]] std::string gas_mismatch(double factor) const;

  /// What to do about cavitation, with the resolution that avoids it.
  [[nodiscard]] std::string cure_for_cavitation() const;
};

/// Chooses the resolution, and fills in a setup that holds the scheme. Throws InputError.
Study make_study(Case input, Setup setup);

}  // namespace axilb::run
