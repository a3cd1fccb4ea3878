/// A start from arrays, or from the fields of another simulation.
#pragma once

#include "solver/stepper.hpp"

namespace axilb::detail {

/// The simulation whose fields a Start holds.
struct StartOrigin {
  Setup setup;
  Phases phases;
  std::vector<unsigned char> solid;
  std::optional<double> finer;    ///< its cell size over the new one
  std::optional<double> speedup;  ///< the factor of its velocities, where units give one
};

/// Throws InputError if the setup has a start that does not suit it.
void check_start(const Setup& setup);

/// For a start that has an origin: its `finer`, or else what the grids give.
double refinement_of(const Setup& setup);

/// Whether that origin has the same domain, to within one of its cells.
bool has_origins_domain(const Setup& setup);

/// The state that the arrays of the setup's start give, once they lie on its grid. The setup must outlive the result.
InitialState state_from_arrays(const Setup& setup, const Phases& phases);

}  // namespace axilb::detail
