/// A wall at rest.
#pragma once

#include "boundaries/rules.hpp"

namespace axilb::detail {

template <>
struct Rules<NoSlip> : DefaultRules<NoSlip> {
  static constexpr const char* name = "no-slip";
  static constexpr const char* type = "NoSlip";
  static constexpr const char* case_word = "wall";
  static constexpr unsigned nature = nature::wall | nature::wetted;

  static Parameters parameters(NoSlip& side) { return with_angles(side); }

  static void check(const NoSlip& side, const Setup& setup, Place place) {
    require(setup.scheme == Scheme::conservative || side.contact_angle == 90,
            "the side {} has a contact angle other than 90 degrees, which needs the conservative scheme",
            name_of(place));
  }

  static Outside outside(const NoSlip& side, const Phases& /*phases*/, double /*radius*/) {
    return {Outside::Kind::wetting, side.contact_angle};
  }
};

}  // namespace axilb::detail
