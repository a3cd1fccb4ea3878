/// Liquid enters at a given pressure through a hole in a wall.
#pragma once

#include "boundaries/inlet.hpp"

namespace axilb::detail {

template <>
struct Rules<PressureInlet> : DefaultRules<PressureInlet> {
  static constexpr const char* name = "pressure-inlet";
  static constexpr const char* type = "PressureInlet";
  static constexpr unsigned nature = nature::two_fluids | nature::wetted | nature::feeds;
  static constexpr std::optional<Place> only_at = Place::z_min;

  static Parameters parameters(PressureInlet& side) {
    Parameters all = with_angles(side, {{"radius", "the inlet's radius", &side.radius}});
    Chamber& chamber = side.chamber;
    const Range inertance = chamber.compliance > 0 ? Range::above(0) : Range::any();
    all.insert(all.end(),
               {optional({"compliance", "the chamber's compliance", &chamber.compliance, Range::at_least(0)}),
                optional({"inertance", "the chamber's inertance", &chamber.inertance, inertance}),
                optional({"resistance", "the chamber's resistance", &chamber.resistance, Range::at_least(0)}),
                phase_parameter(side.phase)});
    return all;
  }

  static void check(const PressureInlet& side, const Setup& setup, Place /*place*/) {
    check_inlet_sizes(side, setup);
    require(bool(side.pressure), "the inlet has no pressure; give it a function of the step");
    const Chamber& chamber = side.chamber;
    require(chamber.compliance == 0 ? !chamber.displacement : chamber.inertance > 0 && chamber.displacement,
            "the inlet's chamber needs a compliance, an inertance and a displacement; give all three, or none");
    require(chamber.compliance == 0 || side.phase == Phase::liquid, "a chamber holds liquid; leave it out to feed gas");
  }

  static Opening opening(const PressureInlet& side, const Setup& /*setup*/, const Phases& /*phases*/) {
    return [&side](double r, Vector /*ghost*/) { return r < side.radius ? std::optional(OpenLink{}) : std::nullopt; };
  }

  static double drive(const PressureInlet& side, const Step& step) {
    return step.duration * step.duration * side.pressure(step.time);
  }

  static bool holds_liquid(const PressureInlet& side, double radius) { return radius < side.radius; }

  template <class Link>
  static KOKKOS_FORCEINLINE_FUNCTION auto exchange(const Link& link) {
    return link.pressing(link.drive);
  }
};

}  // namespace axilb::detail
