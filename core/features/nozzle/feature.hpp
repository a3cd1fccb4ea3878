/// An inlet's bore, which passes a pulse on. nozzle.hpp has its part in a case file.
#pragma once

#include "axilb/feature.hpp"

namespace axilb::detail {

class NozzleFeature final : public Feature {
 public:
  static bool is_in(const Setup& setup);

  void build(Assembly& step) const override;
};

}  // namespace axilb::detail
