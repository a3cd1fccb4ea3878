/// Periodic sides and mirrors. They supply nothing of their own: `resolve` finds the cell that lies beyond them.
#pragma once

#include "boundaries/rules.hpp"

namespace axilb::detail {

template <>
struct Rules<Periodic> : DefaultRules<Periodic> {
  static constexpr const char* name = "periodic";
  static constexpr const char* type = "Periodic";
  static constexpr const char* case_word = "periodic";
};

template <>
struct Rules<FreeSlip> : DefaultRules<FreeSlip> {
  static constexpr const char* name = "free-slip";
  static constexpr const char* type = "FreeSlip";
  static constexpr const char* case_word = "mirror";
};

}  // namespace axilb::detail
