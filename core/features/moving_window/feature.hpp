/// A grid that moves along z with its bodies. docs/two-fluid.md has the method.
#pragma once

#include "features/case_keys.hpp"

namespace axilb::detail {

class WindowFeature final : public Feature {
 public:
  static bool is_in(const Setup& setup) { return setup.follow; }

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
};

class WindowKeys final : public CaseKeys {
 public:
  void read(Section& root, const CaseFile& input, bool is_domain_sound) override;
  void add_to_setup(LatticeCase& lattice, Setup& setup) const override;
  Row observe(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
              Records& records) const override;
  Summary summarise(const LatticeCase& lattice, Records& records) const override;
};

}  // namespace axilb::detail
