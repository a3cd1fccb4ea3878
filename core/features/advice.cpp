#include "features/advice.hpp"

#include <fmt/core.h>

#include <cmath>

#include "axilb/fields.hpp"
#include "support/quantity.hpp"

namespace axilb::detail {

std::string moment_of(double step, double time, const Units& units) {
  return units.system == "lattice" ? fmt::format("step {}", step) : spoken(time, "s", units.system);
}

std::string moment_of(const Fields& fields, const Units& units) {
  return moment_of(static_cast<double>(fields.step), fields.time * units.time, units);
}

std::string shorter_step(double factor, const Pace& pace, const Units& units) {
  if (pace.follows())
    return fmt::format("set {}refinement to {} or more", units.system == "lattice" ? "the " : "resolution.",
                       std::ceil(pace.refinement / factor - 1e-9));
  if (units.system != "lattice")
    return fmt::format("set resolution.time_step to {} or less", spoken(factor * units.time, "s", units.system));
  return fmt::format("multiply the lattice's viscosity and speeds by {:.2g}, and its tension by {:.2g}", factor,
                     factor * factor);
}

}  // namespace axilb::detail
