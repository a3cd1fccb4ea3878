/// A liquid that thins with shear. docs/inks.md has its laws.
#pragma once

#include "features/case_keys.hpp"

namespace axilb::detail {

class ThinningFeature final : public Feature {
 public:
  static bool is_in(const Setup& setup);

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
};

class ThinningKeys final : public CaseKeys {
 public:
  void read_liquid(Section& liquid, CaseFile& input) override;
  void add_to_fluid(const CaseFile& input, const Units& units, TwoFluid& fluid) const override;
};

}  // namespace axilb::detail
