/// The limits on the time step of the two-fluid model. All are upper ones, so they never conflict.
#pragma once

#include <string>
#include <vector>

#include "axilb/setup.hpp"

namespace axilb::detail::two_fluid {

/// Of an inflow or a drop, and of the pressure at an inlet, in lattice units.
constexpr double most_speed = 0.05;
constexpr double most_inlet_pressure = 0.005;

inline constexpr const char* speed_limit = "speed";

/// Those that apply, without those of features. `speed` is the largest that an inlet will have.
std::vector<StepLimit> limits_of_model(const Setup& setup, double speed);

/// Gives the setup a step that is so many times as long. Its sides and its functions stay as they are.
void lengthen_step(Setup& setup, double factor);

}  // namespace axilb::detail::two_fluid
