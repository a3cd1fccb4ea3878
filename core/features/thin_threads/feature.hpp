/// Threads that are thinner than the interface. docs/two-fluid.md has the method.
#pragma once

#include "axilb/setup.hpp"

namespace axilb::detail {

class ThinThreadFeature final : public Feature {
 public:
  /// The plane whose first rows hold what lasts of each column.
  static constexpr const char* plane = "thin_threads";

  /// For a liquid in a gas, about an axis.
  static bool is_in(const Setup& setup);

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
};

}  // namespace axilb::detail
