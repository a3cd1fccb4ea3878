/// Walls with two angles, with a dynamic angle, or with a cushion. docs/walls.md has their equations.
#pragma once

#include "features/case_keys.hpp"

namespace axilb::detail {

class WettingFeature final : public Feature {
 public:
  static bool is_in(const Setup& setup);

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
};

class WettingKeys final : public CaseKeys {
 public:
  void read_liquid(Section& liquid, CaseFile& input) override;
  void add_to_fluid(const CaseFile& input, const Units& units, TwoFluid& fluid) const override;
  void add_to_setup(LatticeCase& lattice, Setup& setup) const override;
  [[nodiscard]] std::string report(const LatticeCase& lattice) const override;
};

}  // namespace axilb::detail
