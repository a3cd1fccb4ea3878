#include "models/two_fluid/gas/law.hpp"

#include "models/two_fluid/mixture.hpp"

namespace axilb::detail::two_fluid {

GasSums& GasSums::operator+=(const GasSums& other) {
  for (double GasSums::*sum : {&GasSums::volume, &GasSums::moment, &GasSums::flow, &GasSums::pressure,
                               &GasSums::surface, &GasSums::swelling, &GasSums::pure, &GasSums::own})
    this->*sum += other.*sum;
  return *this;
}

GasLaw::GasLaw(const Setup& setup, double duration) : is_buoyant_(are_regions_buoyant(setup)) {
  const Mixture fluids(setup);
  const auto& fluid = std::get<TwoFluid>(setup.fluid);
  const double gravity = setup.gravity * duration * duration;
  reference_ = fluid.gas_pressure * duration * duration;
  exponent_ = fluid.gas_exponent;
  liquid_weight_ = fluids.contrast * gravity;
  buoyancy_ = fluids.outer_fraction * liquid_weight_;
  outer_weight_ = fluids.light_density * gravity + buoyancy_;
}

double GasLaw::next_pressure(const GasSums& sums, double height, double ambient) const {
  constexpr double stiffest = 0.1;  // Three times as much is unstable.
  if (!(sums.volume > 0)) return 0.0;
  const double mean = sums.pressure / sums.volume;
  const double squeeze = -sums.swelling / sums.volume;
  const double absolute = std::max(reference_ + ambient + mean + outer_weight_ * height, 0.01 * reference_);
  const double real = exponent_ * absolute * std::max(0.5, 1 + exponent_ * squeeze / 2);
  const double most = stiffest * width * sums.volume / std::max(sums.surface, 1e-3 * std::sqrt(sums.volume));
  const double stiffness = reference_ > 0 ? std::min(real, most) : most;
  const double resolved = reference_ > 0 ? stiffness / real : 0.0;
  const double travel = steps_between_updates * sums.flow / sums.volume;
  return mean + stiffness * squeeze + travel * ((1 - resolved) * liquid_weight_ - buoyancy_);
}

}  // namespace axilb::detail::two_fluid
