#include "models/two_fluid/gas/law.hpp"

#include "boundaries/sides.hpp"
#include "models/two_fluid/mixture.hpp"

namespace axilb::detail::two_fluid {
namespace {

double most_stiffness(const GasSums& sums) {
  constexpr double stiffest = 0.1;  // Three times as much is unstable.
  return stiffest * width * sums.volume / std::max(sums.surface, 1e-3 * std::sqrt(sums.volume));
}

}  // namespace

GasSums& GasSums::operator+=(const GasSums& other) {
  for (double GasSums::*sum : {&GasSums::volume, &GasSums::moment, &GasSums::flow, &GasSums::pressure,
                               &GasSums::surface, &GasSums::swelling, &GasSums::pure, &GasSums::own})
    this->*sum += other.*sum;
  return *this;
}

GasLaw::GasLaw(const Setup& setup, double duration)
    : is_buoyant_(are_regions_buoyant(setup)),
      is_sealed_(Mixture(setup).outer_fraction == 1 && !has_nature(setup.sides, nature::vents | nature::feeds)) {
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

double GasLaw::real_stiffness(const Region& region) const {
  return exponent_ * absolute_pressure(region) * std::max(0.5, 1 + exponent_ * region.sums.squeeze() / 2);
}

double GasLaw::stiffness(const Region& region) const {
  const double most = most_stiffness(region.sums);
  return reference_ > 0 ? std::min(real_stiffness(region), most) : most;
}

GasLaw::Vessel GasLaw::vessel_of(const std::vector<Region>& regions) const {
  if (!is_sealed_ || reference_ == 0) return {};
  GasSums all;
  double give = 0.0, travel = 0.0, compliance = 0.0;
  for (const Region& region : regions) {
    if (!(region.sums.volume > 0)) continue;
    const double own = region.sums.volume / absolute_pressure(region);
    give += own, travel += own * region.sums.travel();
    compliance += region.sums.volume / stiffness(region);
    all += region.sums;
  }
  if (give == 0) return {};
  return {buoyancy_ == 0 ? 0.0 : travel / give,
          std::max(0.0, most_stiffness(all) - all.volume / compliance) * all.squeeze()};
}

double GasLaw::next_pressure(const Region& region, const Vessel& vessel) const {
  const GasSums& sums = region.sums;
  if (!(sums.volume > 0)) return 0.0;
  const double mean = sums.pressure / sums.volume;
  const double taken = stiffness(region);
  const double resolved = reference_ > 0 ? taken / real_stiffness(region) : 0.0;
  const double travel = sums.travel() - vessel.travel;
  return mean + taken * sums.squeeze() + travel * ((1 - resolved) * liquid_weight_ - buoyancy_) + vessel.rise;
}

}  // namespace axilb::detail::two_fluid
