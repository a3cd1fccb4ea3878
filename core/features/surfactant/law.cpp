#include "features/surfactant/law.hpp"

#include <algorithm>
#include <cmath>

namespace axilb::detail::two_fluid {

double SurfactantLaw::tension_at(double coverage) const { return clean + given.elasticity * std::log1p(-coverage); }

double SurfactantLaw::coverage_at(double tension) const { return -std::expm1((tension - clean) / given.elasticity); }

double SurfactantLaw::elasticity_at(double tension) const {
  return given.elasticity > 0 ? given.elasticity * std::expm1((clean - tension) / given.elasticity) : 0.0;
}

// A surface that is squeezed beyond its rest gives its surfactant back, or collapses. The step bears an E of 5γ₀
// anyway.
double SurfactantLaw::least_tension() const {
  if (given.least_tension > 0) return given.least_tension;
  const double first = tension_at(given.coverage);
  if (is_soluble()) {
    const double at_rest = std::min(first, given.final_tension);
    return std::max(at_rest - given.elasticity / 4, at_rest / 2);
  }
  if (given.elasticity == 0) return first / 4;
  const double stiffest = std::max(5 * clean, 1.5 * elasticity_at(first));
  return std::max(clean - given.elasticity * std::log1p(stiffest / given.elasticity), first / 4);
}

std::vector<double> SurfactantLaw::adsorption() const {
  const double slot = coverage_at(given.final_tension) / adsorption_slots;
  const auto age_at = [&](int k) {
    const double done = (clean - tension_at(k * slot)) / (clean - given.final_tension);
    return given.age * std::pow(done / (1 - done), 1 / given.exponent);
  };
  constexpr double instant = 1e6;  // The first ages may underflow.
  std::vector<double> rates(std::size_t{2} * adsorption_slots, 0.0);
  for (int k = 0; k + 1 < adsorption_slots; ++k) {
    rates[k] = std::min(instant, slot / (age_at(k + 1) - age_at(k)));
    rates[rates.size() - 1 - k] = -rates[k];
  }
  return rates;
}

}  // namespace axilb::detail::two_fluid
