#include "features/surfactant/curve.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace axilb::detail {
namespace {

/// The least of a function in a range: by a scan, which then narrows around its best point.
template <class Function>
double least_of(double low, double high, const Function& function) {
  constexpr int points = 16;
  double best = low;
  for (int round = 0; round < 7; ++round) {
    const double gap = (high - low) / points;
    double least = std::numeric_limits<double>::infinity();
    for (int k = 0; k <= points; ++k) {
      if (const double value = function(low + k * gap); value < least) least = value, best = low + k * gap;
    }
    low = std::max(low, best - gap), high = std::min(high, best + gap);
  }
  return best;
}

}  // namespace

CurveFit fit_ageing(const Waveform::Line& curve, double clean, std::optional<double> final_tension) {
  // For a given age and exponent, the law is linear in its depth.
  const auto fit_for = [&](double log_age, double exponent) {
    double overlap = 0.0, norm = 0.0, total = 0.0;
    for (const auto& [age, tension] : curve) {
      const double done = 1 / (1 + std::exp(exponent * (log_age - std::log(age))));
      overlap += done * (clean - tension), norm += done * done, total += (clean - tension) * (clean - tension);
    }
    const double depth = final_tension ? clean - *final_tension : std::min(overlap / norm, clean);
    const double squares = std::max(0.0, total - depth * (2 * overlap - depth * norm));
    return CurveFit{clean - depth, std::exp(log_age), exponent, std::sqrt(squares / static_cast<double>(curve.size()))};
  };
  constexpr double beyond = 9;  // The age may lie so many powers of e outside the curve.
  const auto best_for = [&](double exponent) {
    const auto misfit = [&](double log_age) { return fit_for(log_age, exponent).misfit; };
    return fit_for(least_of(std::log(curve.front().time) - beyond, std::log(curve.back().time) + beyond, misfit),
                   exponent);
  };
  return best_for(least_of(0.1, 4, [&](double exponent) { return best_for(exponent).misfit; }));
}

}  // namespace axilb::detail
