/// The state from which a simulation starts.
#pragma once

#include "solver/stepper.hpp"

namespace axilb::detail {

/// The arrays of the setup's start, or else its bodies with the relaxed profile. The arguments must outlive the result.
InitialState initial_state(const Setup& setup, const FlatInterface& flat);

/// What that is for TwoFluid: bodies with their Laplace pressure, and pools with their weight.
InitialState two_fluid_state(const Setup& setup);

}  // namespace axilb::detail
