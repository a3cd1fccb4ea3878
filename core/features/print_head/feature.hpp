/// A chamber between an inlet and its reservoir. print_head.hpp has its part in a case file.
#pragma once

#include "axilb/feature.hpp"

namespace axilb::detail {

class PrintHeadFeature final : public Feature {
 public:
  static bool is_in(const Setup& setup);

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
};

}  // namespace axilb::detail
