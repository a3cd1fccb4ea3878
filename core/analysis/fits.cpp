#include "analysis/fits.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "axilb/detail/math.hpp"
#include "lattice/linear_algebra.hpp"

namespace axilb::detail {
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
    return solve_linear(matrix_, rhs_);
  }

 private:
  Numbers matrix_;
  Numbers rhs_;
  std::size_t observations_ = 0;
};

/// y'' + 2 damping y' + stiffness (y − offset) = 0, which any sum of two modes obeys.
struct SecondOrderLaw {
  double damping = 0.0;
  double stiffness = 0.0;
};

/// Integrated twice, the law is linear in its coefficients, and noise is smoothed rather than amplified.
std::optional<SecondOrderLaw> fit_second_order_law(const Numbers& times, const Numbers& values, bool has_offset) {
  const std::size_t terms = has_offset ? 5 : 4;
  Regression regression(terms);
  double once = 0.0;
  double twice = 0.0;
  for (std::size_t i = 1; i < times.size(); ++i) {
    const double interval = times[i] - times[i - 1];
    const double gain = (0.5 * (values[i] + values[i - 1]) - (has_offset ? values.back() : 0.0)) * interval;
    twice += (once + 0.5 * gain) * interval;
    once += gain;
    const double time = times[i] - times.front();
    Numbers row{once, twice, 1.0, time, time * time};
    row.resize(terms);
    regression.add(row, values[i]);
  }
  const auto weights = regression.weights();
  if (!weights) return std::nullopt;
  return SecondOrderLaw{-0.5 * (*weights)[0], -(*weights)[1]};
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
  const auto law = fit_second_order_law(times, values, true);
  if (!law) return std::nullopt;
  const DampedSine guess{0.0, 0.0, 0.0, std::sqrt(law->stiffness - law->damping * law->damping), law->damping};
  auto curve = improve(guess, 3, times, values);
  for (int iteration = 0; curve && iteration < 100; ++iteration) {
    const auto next = improve(*curve, 5, times, values);
    if (next &&
        std::hypot(next->frequency - curve->frequency, next->decay_rate - curve->decay_rate) < 1e-9 * next->frequency) {
      return next->frequency * (times.back() - times.front()) >= pi ? next : std::nullopt;
    }
    curve = next;
  }
  return std::nullopt;
}

std::optional<double> fit_exponential_rate(const Numbers& times, const Numbers& values) {
  Regression regression(2);
  for (std::size_t i = 0; i < times.size(); ++i) regression.add({1.0, times[i]}, std::log(values[i]));
  const auto weights = regression.weights();
  if (!weights) return std::nullopt;
  return (*weights)[1];
}

std::optional<double> fit_leading_rate(const Numbers& times, const Numbers& values) {
  const auto law = fit_second_order_law(times, values, false);
  if (!law) return std::nullopt;
  return -law->damping + std::sqrt(std::max(0.0, law->damping * law->damping - law->stiffness));
}

std::optional<Sphere> fit_sphere(const std::vector<Vector>& points) {
  Regression regression(2);  // z² + r² = 2 z₀ z + (R² − z₀²)
  for (const Vector& point : points) regression.add({2.0 * point.z, 1.0}, point.z * point.z + point.r * point.r);
  const auto weights = regression.weights();
  if (!weights) return std::nullopt;
  const double centre = (*weights)[0];
  return Sphere{centre, std::sqrt((*weights)[1] + centre * centre)};
}

}  // namespace axilb::detail
