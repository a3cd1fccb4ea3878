/// The table [azimuthal] of a case file.
#include "features/azimuthal/feature.hpp"
#include "geometry/extent.hpp"
#include "support/require.hpp"

namespace axilb::detail {

void AzimuthalKeys::read(Section& root, const CaseFile& /*input*/, bool /*is_domain_sound*/) {
  if (root.find("azimuthal") == nullptr) return;
  Section table = root.table("azimuthal");
  Azimuthal& wave = wave_.emplace();
  const Range counts = Range::between(1, 1000);
  const auto length = [&](const char* key) {
    return table.optional_quantity(key, kind::length, Range::any()).value_or(0);
  };
  const auto angle = [&](const char* key) {
    return table.optional_quantity(key, kind::angle, Range::between(-45, 45)).value_or(0);
  };
  wave.wavenumber = table.count("wavenumber", counts, 1);
  wave.amplitude = length("amplitude"), wave.offset = length("offset"), wave.meniscus = length("meniscus");
  wave.tilt = angle("tilt"), wave.contact_angle = angle("contact_angle");
  wave.body = table.count("body", counts, 1) - 1;
  wave.degree = table.optional_count("degree", counts).value_or(0);
  wave.wavelength = table.optional_quantity("wavelength", kind::length, Range::above(0)).value_or(0);
  table.refuse_unknown_keys();
}

void AzimuthalKeys::complete(const CaseFile& input) {
  if (!wave_) return;
  const Azimuthal& wave = *wave_;
  const bool moves_body = wave.amplitude != 0 || wave.offset != 0 || wave.tilt != 0;
  require(
      !moves_body || wave.body < static_cast<int>(input.initial.size()),
      "{}: [azimuthal] moves the body {} of [[initial]], but the case has {}; for a nozzle, give azimuthal.meniscus or "
      "azimuthal.contact_angle",
      input.file, wave.body + 1, input.initial.size());
  for (const auto& [key, size] : {std::pair("amplitude", wave.amplitude), std::pair("offset", wave.offset),
                                  std::pair("meniscus", wave.meniscus)}) {
    require(std::abs(size) <= input.radius, "{}: azimuthal.{} is {}, which is more than the domain's radius{}",
            input.file, key, input.shown(size, "m"), input.is_dimensionless() ? "" : "; a bare number is in metres");
  }
}

std::optional<Limit> AzimuthalKeys::limit_cells(const CaseFile& input, double radius) const {
  if (!wave_) return std::nullopt;
  const double where =
      wave_->amplitude != 0 ? std::min(input.radius, extent_of(input.initial[wave_->body].shape).r_max) : radius;
  const double cells = std::ceil(wave_->wavenumber / AzimuthalFeature::most_waves * radius / where - 1e-9);
  if (cells <= least_cells) return std::nullopt;
  return Limit{"azimuthal waves", "each of them spans 20 cells", cells};
}

void AzimuthalKeys::add_to_setup(LatticeCase& lattice, Setup& setup) const {
  if (!wave_) return;
  Azimuthal& wave = setup.azimuthal.emplace(*wave_);
  for (double* length : {&wave.amplitude, &wave.offset, &wave.meniscus, &wave.wavelength})
    *length /= lattice.units().length;
  wave.body += static_cast<int>(setup.liquid.size() - lattice.input.initial.size());  // A nozzle's liquid comes first.
  if (lattice.input.is_dimensionless()) return;
  lattice.experiment.result_units.insert({{"azimuthal_amplitude", "m"},
                                          {"azimuthal_growth_rate", "1/s"},
                                          {"azimuthal_frequency_hz", "Hz"},
                                          {"offset", "m"},
                                          {"sideways_velocity", "m/s"},
                                          {"jet_angle", "°"}});
}

std::string AzimuthalKeys::report(const LatticeCase& /*lattice*/) const {
  if (!wave_) return {};
  return report_line("Perturbation", fmt::format("of the wavenumber {} round the axis", wave_->wavenumber)) + "\n";
}

}  // namespace axilb::detail
