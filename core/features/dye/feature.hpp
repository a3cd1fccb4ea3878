/// Solutes that show where a fluid came from. docs/carried-fields.md has their keys and their method.
#pragma once

#include "features/case_keys.hpp"

namespace axilb::detail {

class DyeFeature final : public Feature {
 public:
  static bool is_in(const Setup& setup) { return !setup.dyes.empty(); }

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
  void sample(const Fields& fields, Report& report) const override;
};

class DyeKeys final : public CaseKeys {
 public:
  void read(Section& root, const CaseFile& input, bool is_domain_sound) override;
  void read_body(Section& body, Liquid& liquid, const CaseFile& input) override;
  void add_before_step(const CaseFile& input, const Units& units, Setup& setup) const override;

 private:
  std::vector<Dye> dyes_;
};

}  // namespace axilb::detail
