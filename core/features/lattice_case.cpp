#include "features/lattice_case.hpp"

#include <cmath>

#include "axilb/fields.hpp"

namespace axilb::detail {

double ohnesorge_of(const CaseFile& input, double radius, Phase phase) {
  return input.viscosity_of(phase) / std::sqrt(input.density_of(phase) * input.surface_tension * radius);
}

double LatticeCase::capillary_time() const {
  return std::sqrt(input.density_of(input.denser()) * std::pow(resolution.radius, 3) / input.surface_tension);
}

double LatticeCase::usual_sample_interval() const {
  const double fall = std::sqrt(resolution.radius / std::abs(input.gravity));
  return round_down(std::min(
      {capillary_time() / 20.0, fall / 10.0, resolution.radius / resolution.speed / 4.0, longest_sample_interval}));
}

double LatticeCase::ohnesorge() const { return ohnesorge_of(input, resolution.radius, input.denser()); }

FluidPair fluid_pair_of(const CaseFile& input, double radius) {
  const double ohnesorge = ohnesorge_of(input, radius, Phase::liquid);
  const double density_ratio = input.gas_density / input.density;
  const double viscosity_ratio = input.gas_viscosity / input.viscosity;
  if (input.fill == Phase::gas) return {ohnesorge, density_ratio, viscosity_ratio};
  return {ohnesorge * viscosity_ratio / std::sqrt(density_ratio), 1 / density_ratio, 1 / viscosity_ratio};
}

double LatticeCase::inner_capillary_time() const {
  return capillary_time() * std::sqrt(input.density_of(input.fill == Phase::gas ? Phase::liquid : Phase::gas) /
                                      input.density_of(input.denser()));
}

double LatticeCase::time_of(const Fields& fields) const { return fields.time * units().time; }

}  // namespace axilb::detail
