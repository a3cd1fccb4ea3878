/// A flow about the axis. docs/carried-fields.md has its keys and its method.
#pragma once

#include "features/case_keys.hpp"

namespace axilb::detail {

class SwirlFeature final : public Feature {
 public:
  static constexpr const char* field = "spin";

  static bool is_in(const Setup& setup) { return setup.swirl.has_value(); }

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
  void sample(const Fields& fields, Report& report) const override;
};

class SwirlKeys final : public CaseKeys {
 public:
  void read_solid(Section& solid, Solid& wall, const CaseFile& input) override;
  void read(Section& root, const CaseFile& input, bool is_domain_sound) override;
  void read_body(Section& body, Liquid& liquid, const CaseFile& input) override;
  void complete(const CaseFile& input) override;
  [[nodiscard]] bool drives_bodies() const override { return swirl_.has_value(); }
  void add_before_step(const CaseFile& input, const Units& units, Setup& setup) const override;

 private:
  std::optional<Swirl> swirl_;
};

}  // namespace axilb::detail
