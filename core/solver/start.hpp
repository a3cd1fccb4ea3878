/// The state from which a simulation starts.
#pragma once

#include "solver/stepper.hpp"

namespace axilb::detail {

/// Bodies of liquid with the relaxed profile, in their vapour. The arguments must outlive the result.
InitialState initial_state(const Setup& setup, const FlatInterface& flat);

/// What that is for TwoFluid: bodies with their Laplace pressure, and pools with their weight.
InitialState two_fluid_state(const Setup& setup);

}  // namespace axilb::detail
