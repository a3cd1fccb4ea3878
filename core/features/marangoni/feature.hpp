/// A tension that varies with the temperature or with a surfactant, and the stress that this exerts.
/// docs/carried-fields.md has the method.
#pragma once

#include "axilb/setup.hpp"

namespace axilb::detail {

class MarangoniFeature final : public Feature {
 public:
  static bool is_in(const Setup& setup) { return setup.surfactant || (setup.heat && setup.heat->tension_slope != 0); }

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
};

}  // namespace axilb::detail
