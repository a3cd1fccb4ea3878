/// A polymer in the liquid. docs/inks.md has its equations, and docs/limits.md its limits.
#pragma once

#include "features/case_keys.hpp"

namespace axilb::detail {

class PolymerFeature final : public Feature {
 public:
  static bool is_in(const Setup& setup);

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
  void sample(const Fields& fields, Report& report) const override;
};

class PolymerKeys final : public CaseKeys {
 public:
  void read_liquid(Section& liquid, CaseFile& input) override;
  [[nodiscard]] std::optional<Limit> limit_cells(const CaseFile& input, double radius) const override;
  void add_to_fluid(const CaseFile& input, const Units& units, TwoFluid& fluid) const override;
  void add_to_setup(LatticeCase& lattice, Setup& setup) const override;
};

namespace two_fluid {

/// The fields that hold its s, d, c and o.
inline constexpr std::array conformation_planes{"polymer_s", "polymer_d", "polymer_c", "polymer_o"};

inline constexpr const char* relaxation_limit = "polymer's relaxation time";

}  // namespace two_fluid
}  // namespace axilb::detail
