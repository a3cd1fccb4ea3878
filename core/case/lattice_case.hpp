/// A case on the lattice.
#pragma once

#include "axilb/run.hpp"
#include "axilb/theory.hpp"
#include "case/resolution.hpp"
#include "models/two_fluid/time_step.hpp"

namespace axilb::detail {

struct LatticeCase {
  CaseFile input;
  Phases phases;
  Resolution resolution;
  Experiment experiment;                            ///< without its functions
  std::vector<two_fluid::StepLimit> step_limits{};  ///< with their factors in seconds

  [[nodiscard]] const Units& units() const { return resolution.units; }

  /// √(ρR³/γ), in seconds.
  [[nodiscard]] double capillary_time() const;
  /// The default time between samples: 20 or more in a capillary time, and 4 while the liquid moves one radius. It
  /// is a round number, and the time step divides it.
  [[nodiscard]] double beat() const;
  [[nodiscard]] double ohnesorge() const;

  /// The bodies' fluid and that around them, as linear theory takes them, and the time that is its unit.
  [[nodiscard]] FluidPair fluid_pair() const;
  [[nodiscard]] double inner_capillary_time() const;

  /// The gas that the model has, in SI units. That of a rising bubble is denser than the case names.
  [[nodiscard]] double gas_density() const;
  [[nodiscard]] double gas_viscosity() const;

  [[nodiscard]] double time_of(const Fields& fields) const;
};

/// Chooses the resolution. Throws InputError.
LatticeCase put_on_lattice(CaseFile input);

}  // namespace axilb::detail
