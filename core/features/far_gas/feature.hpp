/// Gas that is far from all liquid along z, and open to the side, lies at rest. The step then leaves it out.
/// docs/two-fluid.md has the method.
#pragma once

#include "axilb/setup.hpp"

namespace axilb::detail {

class FarGasFeature final : public Feature {
 public:
  /// Only where the setup asks for it, and nothing else happens in that gas.
  static bool is_in(const Setup& setup);

  void build(Assembly& step) const override;
};

}  // namespace axilb::detail
