/// The [ambient] of a case file: a pressure beyond the open sides that changes with time.
#pragma once

#include "features/case_keys.hpp"
#include "input/waveform/waveform.hpp"

namespace axilb::detail {

class AmbientKeys final : public CaseKeys {
 public:
  void read(Section& root, const CaseFile& input, bool is_domain_sound) override;
  [[nodiscard]] bool drives_bodies() const override { return pressure_.has_value(); }
  [[nodiscard]] std::optional<Limit> limit_cells(const CaseFile& input, double radius) const override;
  [[nodiscard]] double driven_until() const override { return pressure_ ? pressure_->end() : 0.0; }
  void limit_step(LatticeCase& lattice) const override;
  void add_to_setup(LatticeCase& lattice, Setup& setup) const override;
  Row observe(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
              Records& records) const override;

 private:
  std::optional<Waveform> pressure_;
};

}  // namespace axilb::detail
