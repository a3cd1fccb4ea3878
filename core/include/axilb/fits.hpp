/// Least-squares fits. Each has no result if the data are too few, are not finite, or do not determine it.
#pragma once

#include <optional>
#include <vector>

#include "axilb/shapes.hpp"

namespace axilb {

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

/// The rate s of a growing wave whose start has not died away: a exp(st) + b exp(−(s + damping) t). The times must
/// rise, and the values be positive and grow. The later the samples, the less the damping matters.
std::optional<double> fit_growth_rate(const std::vector<double>& times, const std::vector<double>& values,
                                      double damping);

/// Fits a circle that is centred on the axis, which is a sphere's outline.
std::optional<Sphere> fit_sphere(const std::vector<Vector>& points);

}  // namespace axilb
