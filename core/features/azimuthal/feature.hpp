/// A perturbation of one wavenumber round the axis. docs/azimuthal.md has its keys and its method.
#pragma once

#include "features/case_keys.hpp"

namespace axilb::detail {

class AzimuthalFeature final : public Feature {
 public:
  // Among the numbers of the Fields, in cells.
  static constexpr const char* amplitude = "azimuthal_amplitude";  ///< the root mean square of the displacement
  static constexpr const char* radius = "azimuthal_radius";        ///< the mean r of where it lies
  static constexpr const char* reach = "azimuthal_reach";          ///< the amplitude up to which it is small

  /// Up to this M/r, in cells, the grid resolves the waves.
  static constexpr double most_waves = 0.3;

  // The first planes of its state, of what it adds to the model's state, and of its scratch.
  static constexpr const char* state = "azimuthal_state_0";
  static constexpr const char* kept = "azimuthal_kept_0";
  static constexpr const char* fluxes = "azimuthal_flux_0";

  static bool is_in(const Setup& setup) { return setup.azimuthal.has_value(); }

  void declare(const Setup& setup, Needs& needs) const override;
  void build(Assembly& step) const override;
  void sample(const Fields& fields, Report& report) const override;
};

class AzimuthalKeys final : public CaseKeys {
 public:
  void read(Section& root, const CaseFile& input, bool is_domain_sound) override;
  void complete(const CaseFile& input) override;
  [[nodiscard]] std::optional<Limit> limit_cells(const CaseFile& input, double radius) const override;
  void add_to_setup(LatticeCase& lattice, Setup& setup) const override;
  [[nodiscard]] std::string report(const LatticeCase& lattice) const override;
  Row observe(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
              Records& records) const override;
  Summary summarise(const LatticeCase& lattice, Records& records) const override;

 private:
  std::optional<Azimuthal> wave_;  ///< in SI units, with its body counted among those of [[initial]]
};

}  // namespace axilb::detail
