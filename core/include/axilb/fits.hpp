/// @file
/// Least-squares fits. Each has no result if the data are too few, are not finite, do not determine it, or lie far
/// from it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "axilb/shapes.hpp"

namespace axilb {

/// A result, or else why there is none.
template <class Value>
struct Fit : std::optional<Value> {
  using std::optional<Value>::optional;

  /// No result, for this reason.
  static Fit refused(const std::string& why) {
    Fit fit;
    fit.reason = why;
    return fit;
  }

  std::string reason;  ///< empty if there is a result
};

/// The function offset + exp(−decay_rate t) (cosine · cos(frequency t) + sine · sin(frequency t))
struct DampedSine {
  double offset = 0.0;
  double cosine = 0.0;
  double sine = 0.0;
  double frequency = 0.0;
  double decay_rate = 0.0;

  /// Its value at this time.
  [[nodiscard]] double operator()(double time) const;
};

/// Fits a ringing signal, of which it needs at least half a period, but no first guess. The times must rise. It leaves
/// out the samples from where the ringing has sunk into the noise.
Fit<DampedSine> fit_damped_sine(const std::vector<double>& times, const std::vector<double>& values);

/// The rate s of a growing wave whose start has not died away: a exp(st) + b exp(−(s + damping) t). The times must
/// rise, and the values grow. It leaves out the samples up to the last that is not positive. The later the samples,
/// the less the damping matters.
Fit<double> fit_growth_rate(const std::vector<double>& times, const std::vector<double>& values, double damping);

/// Fits a circle that is centred on the axis, which is a sphere's outline.
Fit<Sphere> fit_sphere(const std::vector<Vector>& points);

}  // namespace axilb
