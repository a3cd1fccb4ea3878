/// The table [substrate] of a case file: a wall before a nozzle, and the dot that is printed on it.
#pragma once

#include "boundaries/sides.hpp"
#include "features/case_keys.hpp"

namespace axilb::detail {

class SubstrateKeys final : public CaseKeys {
 public:
  bool sets_length(Section& root) override;
  void read(Section& root, const CaseFile& input, bool is_domain_sound) override;
  void finish_domain(CaseFile& input) override;
  void read_time(Section& time, CaseFile& input) override;
  void add_to_setup(LatticeCase& lattice, Setup& setup) const override;
  [[nodiscard]] std::string report(const LatticeCase& lattice) const override;
  Row observe(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
              Records& records) const override;
  Summary summarise(const LatticeCase& lattice, Records& records) const override;

 private:
  std::optional<double> distance_;
  Angles angles_;
};

}  // namespace axilb::detail
