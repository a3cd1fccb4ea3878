/// Still gas, or the outer one of two fluids, lies beyond the side.
#pragma once

#include "boundaries/rules.hpp"

namespace axilb::detail {

template <>
struct Rules<Open> : DefaultRules<Open> {
  static constexpr const char* name = "open";
  static constexpr const char* type = "Open";
  static constexpr const char* case_word = "open";
  static constexpr unsigned nature = nature::two_phases | nature::vents;

  static Opening opening(const Open& /*side*/, const Setup& /*setup*/, const Phases& phases) {
    return [=](double /*radius*/, Vector /*ghost*/) { return OpenLink{phases.vapour_density}; };
  }

  static Outside outside(const Open& /*side*/, const Phases& phases, double /*radius*/) {
    return {Outside::Kind::ambient, phases.vapour_density};
  }

  template <class Link>
  static KOKKOS_FUNCTION auto incoming(const Link& link) {
    using Real = decltype(link.sent);
    return Real(link.weight * link.values.density);
  }

  template <class Link>
  static KOKKOS_FORCEINLINE_FUNCTION auto exchange(const Link& link) {
    return link.venting();
  }
};

}  // namespace axilb::detail
