/// A temperature in both fluids. docs/carried-fields.md has its keys and its method.
#pragma once

#include "features/case_keys.hpp"

namespace axilb::detail {

class HeatFeature final : public Feature {
 public:
  static constexpr const char* field = "temperature";

  static bool is_in(const Setup& setup) { return setup.heat.has_value(); }

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
  void sample(const Fields& fields, Report& report) const override;
};

class HeatKeys final : public CaseKeys {
 public:
  void read_solid(Section& solid, Solid& wall, const CaseFile& input) override;
  void read(Section& root, const CaseFile& input, bool is_domain_sound) override;
  void read_body(Section& body, Liquid& liquid, const CaseFile& input) override;
  void complete(const CaseFile& input) override;
  [[nodiscard]] bool drives_bodies() const override {
    return heat_ && heat_->tension_slope != 0 && (gradient_ != 0 || !heat_->temperature.walls.empty());
  }
  [[nodiscard]] std::optional<Limit> limit_cells(const CaseFile& input, double radius) const override;
  void add_before_step(const CaseFile& input, const Units& units, Setup& setup) const override;
  void add_to_setup(LatticeCase& lattice, Setup& setup) const override;

 private:
  [[nodiscard]] double cells_for_conduction(const CaseFile& input) const;

  /// Over that of the fluid around them.
  [[nodiscard]] double conduction_of_bodies(const CaseFile& input) const;

  std::optional<Heat> heat_;  ///< in SI units
  double gradient_ = 0.0;
};

}  // namespace axilb::detail
