/// Free drops in a light gas keep their momentum. docs/two-fluid.md has the method.
#pragma once

#include "axilb/setup.hpp"

namespace axilb::detail {

class MomentumFeature final : public Feature {
 public:
  /// Where the interface's false momentum counts: on a long flight, and as drops merge.
  static bool is_in(const Setup& setup);

  void build(Assembly& step) const override;
};

}  // namespace axilb::detail
