#include "models/two_fluid/gas/law.hpp"

#include "boundaries/sides.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail::two_fluid {

GasSums& GasSums::operator+=(const GasSums& other) {
  for (double GasSums::*sum : {&GasSums::volume, &GasSums::moment, &GasSums::flow, &GasSums::pressure,
                               &GasSums::surface, &GasSums::swelling, &GasSums::pure, &GasSums::own})
    this->*sum += other.*sum;
  return *this;
}

GasLaw::GasLaw(const Setup& setup, double duration)
    : is_buoyant_(are_regions_buoyant(setup)), is_sealed_(!has_nature(setup.sides, nature::vents | nature::feeds)) {
  const Mixture fluids(setup);
  const auto& fluid = std::get<TwoFluid>(setup.fluid);
  const double gravity = setup.gravity * duration * duration;
  reference_ = fluid.gas_pressure * duration * duration;
  exponent_ = fluid.gas_exponent;
  liquid_weight_ = fluids.contrast * gravity;
  buoyancy_ = fluids.outer_fraction * liquid_weight_;
  outer_weight_ = fluids.light_density * gravity + buoyancy_;
}

double GasLaw::absolute_pressure(const Region& region) const {
  const double mean = region.sums.pressure / region.sums.volume;
  return std::max(reference_ + region.ambient + mean + outer_weight_ * region.height, 0.01 * reference_);
}

double GasLaw::travel_of_reference(const std::vector<Region>& regions) const {
  if (!is_sealed_ || buoyancy_ == 0 || reference_ == 0) return 0.0;
  double give = 0.0, sum = 0.0;
  for (const Region& region : regions) {
    if (!(region.sums.volume > 0)) continue;
    const double own = region.sums.volume / absolute_pressure(region);
    give += own, sum += own * region.sums.travel();
  }
  return give > 0 ? sum / give : 0.0;
}

double GasLaw::next_pressure(const Region& region, double reference_travel) const {
  const GasSums& sums = region.sums;
  constexpr double stiffest = 0.1;  // Three times as much is unstable.
  if (!(sums.volume > 0)) return 0.0;
  const double mean = sums.pressure / sums.volume;
  const double squeeze = -sums.swelling / sums.volume;
  const double real = exponent_ * absolute_pressure(region) * std::max(0.5, 1 + exponent_ * squeeze / 2);
  const double most = stiffest * width * sums.volume / std::max(sums.surface, 1e-3 * std::sqrt(sums.volume));
  const double stiffness = reference_ > 0 ? std::min(real, most) : most;
  const double resolved = reference_ > 0 ? stiffness / real : 0.0;
  const double travel = sums.travel() - reference_travel;
  return mean + stiffness * squeeze + travel * ((1 - resolved) * liquid_weight_ - buoyancy_);
}

}  // namespace axilb::detail::two_fluid
