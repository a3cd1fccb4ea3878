/// Least-squares fits. Each has no result if the data are too few, are not finite, or do not determine it.
#pragma once

#include <optional>
#include <vector>

#include "axilb/shapes.hpp"

namespace axilb::detail {

/// offset + exp(−decay_rate t) (cosine · cos(frequency t) + sine · sin(frequency t))
struct DampedSine {
  double offset = 0.0;
  double cosine = 0.0;
  double sine = 0.0;
  double frequency = 0.0;
  double decay_rate = 0.0;

  [[nodiscard]] double operator()(double time) const;
};

/// The times must rise. It needs no first guess, but at least half a period of a signal that rings.
std::optional<DampedSine> fit_damped_sine(const std::vector<double>& times, const std::vector<double>& values);

/// The rate s of a exp(st). It fits the logarithm, so the values must be positive.
std::optional<double> fit_exponential_rate(const std::vector<double>& times, const std::vector<double>& values);

/// The larger real part of s in a signal a exp(s₁t) + b exp(s₂t): the growth rate of a wave whose start has not yet
/// died away, or the negative of its decay rate if it rings. The times must rise.
std::optional<double> fit_leading_rate(const std::vector<double>& times, const std::vector<double>& values);

/// Fits a circle that is centred on the axis, which is a sphere's outline.
std::optional<Sphere> fit_sphere(const std::vector<Vector>& points);

}  // namespace axilb::detail
