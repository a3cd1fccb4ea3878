/// The limits on the time step of the two-fluid model. All are upper ones, so they never conflict.
#pragma once

#include <string>
#include <vector>

#include "axilb/setup.hpp"

namespace axilb::detail::two_fluid {

/// In lattice units. docs/two-fluid.md says what happens beyond each.
constexpr double most_tension = 0.05;
constexpr double most_heavy_viscosity = 0.5;

/// Of an inflow or a drop, and of the pressure at an inlet, in lattice units.
constexpr double most_speed = 0.05;
constexpr double most_inlet_pressure = 0.005;

/// A step that follows the flow is as long as keeps these.
constexpr double followed_speed = 0.1;
constexpr double followed_pressure = 0.015;
constexpr double followed_stress = 0.05;

inline constexpr const char* speed_limit = "speed";

/// Those that apply, without those of features. `speed` is the largest that an inlet will have.
std::vector<StepLimit> limits_of_model(const Setup& setup, double speed);

/// The longest step that the limits allow in a slow flow. It is a whole number of usual ones, or a little less.
/// The limits are sorted.
double longest_beat(const std::vector<StepLimit>& limits);

/// The steps a beat with which a run begins, and the most that it may come to.
int first_steps(const Pace& pace);
int most_steps(const Pace& pace);

/// Gives the setup a step that is so many times as long. Its sides and its functions stay as they are.
void lengthen_step(Setup& setup, double factor);

}  // namespace axilb::detail::two_fluid
