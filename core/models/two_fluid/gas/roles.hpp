/// What a setup asks of its lighter fluid. docs/two-fluid.md calls it the gas, whichever name the setup gives it.
#pragma once

#include <cstdint>

#include "axilb/setup.hpp"

namespace axilb::detail::two_fluid {

/// The most cells that a node of the interface may lie from the gas that it belongs to. Halos are at least as deep.
constexpr int longest_descent = 12;

/// The regions' pressures are updated whenever so many steps are done.
constexpr int steps_between_updates = 4;
constexpr bool precedes_update(std::int64_t step) { return (step + 1) % steps_between_updates == 0; }

/// Whether each closed region of it has a pressure of its own. A fluid that is nearly as dense as the other needs none.
bool has_regions(const Setup& setup);

/// Whether those pressures also carry the buoyancy. That takes a liquid around the gas, and bodies with two ends.
bool are_regions_buoyant(const Setup& setup);

/// Whether the outer fluid is the denser one, or a body is of the lighter.
bool starts_with_bubbles(const Setup& setup);

/// The z at which the absolute pressure is the fluid's `gas_pressure`.
double reference_height(const Setup& setup);

/// What the inlet feeds; liquid if there is none.
Phase fed_phase(const Setup& setup);

}  // namespace axilb::detail::two_fluid
