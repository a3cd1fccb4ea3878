#include "axilb/fits.hpp"

#include <cmath>
#include <cstddef>

#include "support/linear_algebra.hpp"
#include "support/math.hpp"

namespace axilb {
namespace {

using Numbers = std::vector<double>;

/// Linear least squares by the normal equations, with one observation added at a time.
class Regression {
 public:
  explicit Regression(std::size_t terms) : matrix_(terms * terms), rhs_(terms) {}

  void add(const Numbers& terms, double value) {
    for (std::size_t row = 0; row < terms.size(); ++row) {
      rhs_[row] += terms[row] * value;
      for (std::size_t column = 0; column < terms.size(); ++column) {
        matrix_[row * terms.size() + column] += terms[row] * terms[column];
      }
    }
    ++observations_;
  }

  [[nodiscard]] std::optional<Numbers> weights() const {
    if (observations_ <= rhs_.size()) return std::nullopt;
    return detail::solve_linear(matrix_, rhs_);
  }

 private:
  Numbers matrix_;
  Numbers rhs_;
  std::size_t observations_ = 0;
};

/// A damped sine obeys y'' + 2by' + (ω² + b²)(y − c) = 0. Integrated twice, that is linear in its coefficients.
std::optional<DampedSine> estimate_rates(const Numbers& times, const Numbers& values) {
  Regression regression(5);
  double once = 0.0;
  double twice = 0.0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    const double interval = times[i] - times[i - 1];
    const double gain = (0.5 * (values[i] + values[i - 1]) - values.back()) * interval;
    twice += (once + 0.5 * gain) * interval;
    once += gain;
    const double time = times[i] - times.front();
    regression.add({once, twice, 1.0, time, time * time}, values[i]);
  }
  const auto weights = regression.weights();
  if (!weights) return std::nullopt;
  DampedSine curve;
  curve.decay_rate = -0.5 * (*weights)[0];
  curve.frequency = std::sqrt(-(*weights)[1] - curve.decay_rate * curve.decay_rate);
  return curve;
}

/// The derivatives of the curve by its five parameters, in their order.
Numbers gradient(const DampedSine& curve, double time) {
  const double cosine = std::exp(-curve.decay_rate * time) * std::cos(curve.frequency * time);
  const double sine = std::exp(-curve.decay_rate * time) * std::sin(curve.frequency * time);
  return {1.0, cosine, sine, time * (curve.sine * cosine - curve.cosine * sine),
          -time * (curve.cosine * cosine + curve.sine * sine)};
}

/// A Gauss-Newton step in the first `free` parameters.
std::optional<DampedSine> improve(const DampedSine& curve, std::size_t free, const Numbers& times,
                                  const Numbers& values) {
  Regression regression(free);
  for (std::size_t i = 0; i < times.size(); ++i) {
    Numbers terms = gradient(curve, times[i]);
    terms.resize(free);
    regression.add(terms, values[i] - curve(times[i]));
  }
  auto change = regression.weights();
  if (!change) return std::nullopt;
  change->resize(5);
  return DampedSine{curve.offset + (*change)[0], curve.cosine + (*change)[1], curve.sine + (*change)[2],
                    curve.frequency + (*change)[3], curve.decay_rate + (*change)[4]};
}

}  // namespace

double DampedSine::operator()(double time) const {
  return offset +
         std::exp(-decay_rate * time) * (cosine * std::cos(frequency * time) + sine * std::sin(frequency * time));
}

std::optional<DampedSine> fit_damped_sine(const Numbers& times, const Numbers& values) {
  auto curve = estimate_rates(times, values);
  if (curve) curve = improve(*curve, 3, times, values);
  for (int iteration = 0; curve && iteration < 100; ++iteration) {
    const auto next = improve(*curve, 5, times, values);
    if (next &&
        std::hypot(next->frequency - curve->frequency, next->decay_rate - curve->decay_rate) < 1e-9 * next->frequency) {
      return next->frequency * (times.back() - times.front()) >= detail::pi ? next : std::nullopt;
    }
    curve = next;
  }
  return std::nullopt;
}

std::optional<double> fit_growth_rate(const Numbers& times, const Numbers& values, double damping) {
  if (times.size() < 5 || !(values.front() > 0 && values.back() > values.front())) return std::nullopt;
  const auto misfit = [&](double rate) {
    const auto modes = [&](std::size_t i) {
      const double time = times[i] - times.front();
      return Numbers{std::exp(rate * time), std::exp(-(rate + damping) * time)};
    };
    Regression regression(2);
    for (std::size_t i = 0; i < times.size(); ++i) regression.add(modes(i), values[i]);
    const Numbers weights = regression.weights().value_or(Numbers{0.0, 0.0});
    double sum = 0.0;
    for (std::size_t i = 0; i < times.size(); ++i) {
      const Numbers terms = modes(i);
      sum += std::pow(weights[0] * terms[0] + weights[1] * terms[1] - values[i], 2);
    }
    return sum;
  };

  // A ternary search around the mean slope of the logarithm.
  const double slope = std::log(values.back() / values.front()) / (times.back() - times.front());
  double low = slope / 8;
  double high = slope * 4;
  while (high - low > 1e-9 * slope) {
    const double third = (high - low) / 3;
    if (misfit(low + third) < misfit(high - third)) {
      high -= third;
    } else {
      low += third;
    }
  }
  return low;
}

std::optional<Sphere> fit_sphere(const std::vector<Vector>& points) {
  Regression regression(2);  // z² + r² = 2 z₀ z + (R² − z₀²)
  for (const Vector& point : points) regression.add({2.0 * point.z, 1.0}, point.z * point.z + point.r * point.r);
  const auto weights = regression.weights();
  if (!weights) return std::nullopt;
  const double centre = (*weights)[0];
  return Sphere{centre, std::sqrt((*weights)[1] + centre * centre)};
}

}  // namespace axilb
