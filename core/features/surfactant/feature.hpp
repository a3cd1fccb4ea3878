/// A surfactant on the interface, insoluble or soluble. docs/carried-fields.md has its keys and its method.
#pragma once

#include "features/case_keys.hpp"
#include "features/surfactant/law.hpp"

namespace axilb::detail {

class SurfactantFeature final : public Feature {
 public:
  static constexpr const char* field = "coverage";

  static bool is_in(const Setup& setup) { return setup.surfactant.has_value(); }

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
  void sample(const Fields& fields, Report& report) const override;
};

class SurfactantKeys final : public CaseKeys {
 public:
  void read(Section& root, const CaseFile& input, bool is_domain_sound) override;
  [[nodiscard]] std::optional<Limit> limit_cells(const CaseFile& input, double radius) const override;
  void add_before_step(const CaseFile& input, const Units& units, Setup& setup) const override;
  void add_to_setup(LatticeCase& lattice, Setup& setup) const override;
  [[nodiscard]] std::string report(const LatticeCase& lattice) const override;

 private:
  void read_curve(Section& table, const CaseFile& input, Surfactant& given);

  std::optional<Surfactant> surfactant_;  ///< in SI units
  std::string source_;                    ///< what its curve was read from
  double misfit_ = 0.0;
  double youngest_ = 0.0;
};

}  // namespace axilb::detail
