#include "features/advice.hpp"

#include <fmt/core.h>

#include "support/quantity.hpp"

namespace axilb::detail {

std::string moment_of(double step, const Units& units) {
  return units.system == "lattice" ? fmt::format("step {}", step) : spoken(step * units.time, "s", units.system);
}

std::string shorter_step(double factor, const Units& units) {
  if (units.system != "lattice")
    return fmt::format("set resolution.time_step to {} or less", spoken(factor * units.time, "s", units.system));
  return fmt::format("multiply the lattice's viscosity and speeds by {:.2g}, and its tension by {:.2g}", factor,
                     factor * factor);
}

}  // namespace axilb::detail
