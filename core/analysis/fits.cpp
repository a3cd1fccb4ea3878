#include "axilb/fits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>

#include "axilb/history.hpp"
#include "support/linear_algebra.hpp"
#include "support/math.hpp"

namespace axilb {
namespace {

using Numbers = std::vector<double>;

/// The most by which data may miss their fit, as a share of their own variation. Both are root mean squares.
constexpr double largest_misfit = 1.0 / 3;

/// A ringing counts while its amplitude is so many times the scatter about the curve.
constexpr double least_signal_over_noise = 3;

/// So many periods count in any case, since the rest after a short ringing fixes its offset.
constexpr double least_periods = 4;

constexpr std::size_t least_samples = 7;

constexpr const char* not_finite = "some samples are not finite";
constexpr const char* too_few = "there are too few samples";

bool are_finite(const Numbers& numbers) {
  return std::all_of(numbers.begin(), numbers.end(), [](double number) { return std::isfinite(number); });
}

/// The root mean square of `term(i)`, for i from `first` up to `end`.
template <class Term>
double root_mean_square(std::size_t first, std::size_t end, const Term& term) {
  double sum = 0.0;
  for (std::size_t i = first; i < end; ++i) sum += std::pow(term(i), 2);
  return std::sqrt(sum / static_cast<double>(end - first));
}

/// The standard deviation.
double variation_of(const Numbers& values) {
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  return root_mean_square(0, values.size(), [&](std::size_t i) { return values[i] - mean; });
}

template <class Value>
Fit<Value> checked(const Value& value, double misfit, const char* curve) {
  if (misfit <= largest_misfit) return value;
  return Fit<Value>::refused(
      fmt::format("the samples miss the nearest {} by {:.0f}% of their variation", curve, 100 * misfit));
}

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

Signal first_samples(const Signal& signal, std::size_t count) {
  const auto end = static_cast<std::ptrdiff_t>(count);
  return {{signal.times.begin(), signal.times.begin() + end}, {signal.values.begin(), signal.values.begin() + end}};
}

double scatter_about(const DampedSine& curve, const Signal& signal) {
  return root_mean_square(0, signal.times.size(),
                          [&](std::size_t i) { return signal.values[i] - curve(signal.times[i]); });
}

double amplitude_at(const DampedSine& curve, double time) {
  return std::hypot(curve.cosine, curve.sine) * std::exp(-curve.decay_rate * time);
}

/// A damped sine obeys y'' + 2by' + (ω² + b²)(y − c) = 0. Integrated twice, that is linear in its coefficients. The
/// integrals gather noise, so this is good for a few periods only.
std::optional<DampedSine> estimate_rates(const Signal& signal) {
  const auto& [times, values] = signal;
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

/// A Gauss-Newton step in the first `free` parameters, shortened until it brings the curve nearer to the samples.
std::optional<DampedSine> improve(const DampedSine& curve, std::size_t free, const Signal& signal) {
  Regression regression(free);
  for (std::size_t i = 0; i < signal.times.size(); ++i) {
    Numbers terms = gradient(curve, signal.times[i]);
    terms.resize(free);
    regression.add(terms, signal.values[i] - curve(signal.times[i]));
  }
  auto change = regression.weights();
  if (!change) return std::nullopt;
  change->resize(5);
  const double bound = scatter_about(curve, signal) * (1 + 1e-12);  // Rounding must not hold up the last steps.
  for (int halvings = 0; halvings < 30; ++halvings) {
    const auto part = [&](std::size_t k) { return std::ldexp((*change)[k], -halvings); };
    const DampedSine next{curve.offset + part(0), curve.cosine + part(1), curve.sine + part(2),
                          curve.frequency + part(3), curve.decay_rate + part(4)};
    if (scatter_about(next, signal) <= bound) return next;
  }
  return curve;
}

/// The best curve near this one, if the steps come to rest.
std::optional<DampedSine> refine(DampedSine curve, const Signal& signal) {
  for (int iteration = 0; iteration < 100; ++iteration) {
    const auto next = improve(curve, 5, signal);
    if (!next) break;
    if (std::hypot(next->frequency - curve.frequency, next->decay_rate - curve.decay_rate) < 1e-9 * next->frequency)
      return next;
    curve = *next;
  }
  return std::nullopt;
}

/// Fits the whole signal, its first half, its first quarter and so on, since one of these holds a few periods. Returns
/// the curve that best foretells the whole.
std::optional<DampedSine> first_guess(const Signal& signal) {
  std::optional<DampedSine> best;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t count = signal.times.size(); count >= least_samples; count /= 2) {
    const Signal part = first_samples(signal, count);
    auto curve = estimate_rates(part);
    if (curve) curve = improve(*curve, 3, part);
    if (curve) curve = refine(*curve, part);
    if (!curve || curve->frequency * (part.times.back() - part.times.front()) < detail::pi) continue;
    if (const double scatter = scatter_about(*curve, signal); scatter < least) {
      least = scatter;
      best = curve;
    }
  }
  return best;
}

/// How many samples pass before the curve sinks into their scatter about it. Later samples have no say in that.
std::size_t samples_above_noise(const DampedSine& curve, const Signal& signal) {
  double sum = 0.0;
  for (std::size_t i = 0; i < signal.times.size(); ++i) {
    const double time = signal.times[i];
    sum += std::pow(signal.values[i] - curve(time), 2);
    const bool has_swung =
        i >= least_samples && curve.frequency * (time - signal.times.front()) > least_periods * 2 * detail::pi;
    const double noise = std::sqrt(sum / static_cast<double>(i + 1));
    if (has_swung && amplitude_at(curve, time) < least_signal_over_noise * noise) return i;
  }
  return signal.times.size();
}

}  // namespace

double DampedSine::operator()(double time) const {
  return offset +
         std::exp(-decay_rate * time) * (cosine * std::cos(frequency * time) + sine * std::sin(frequency * time));
}

Fit<DampedSine> fit_damped_sine(const Numbers& times, const Numbers& values) {
  using Result = Fit<DampedSine>;
  if (times.size() < least_samples) return Result::refused(too_few);
  if (!are_finite(times) || !are_finite(values)) return Result::refused(not_finite);
  const Signal whole{times, values};
  auto curve = first_guess(whole);
  Signal clear;
  for (int round = 0; curve && round < 10; ++round) {  // The curve and the end of its samples depend on each other.
    const std::size_t count = samples_above_noise(*curve, whole);
    if (count == clear.times.size()) break;
    clear = first_samples(whole, count);
    curve = refine(*curve, clear);
  }
  if (!curve || curve->frequency * (clear.times.back() - times.front()) < detail::pi)
    return Result::refused("the samples do not swing for half a period");

  // What was left out may drift, but must stay small beside the ringing.
  const double misfit = std::max(
      scatter_about(*curve, clear) / variation_of(clear.values),
      scatter_about(*curve, whole) / std::max(amplitude_at(*curve, times.front()), amplitude_at(*curve, times.back())));
  return checked(*curve, misfit, "damped sine");
}

Fit<double> fit_growth_rate(const Numbers& all_times, const Numbers& all_values, double damping) {
  if (!are_finite(all_times) || !are_finite(all_values)) return Fit<double>::refused(not_finite);
  const auto is_noise = [](double value) { return value <= 0; };
  const auto count = std::find_if(all_values.rbegin(), all_values.rend(), is_noise) - all_values.rbegin();
  const Numbers times(all_times.end() - count, all_times.end());
  const Numbers values(all_values.end() - count, all_values.end());
  if (times.size() < 5) return Fit<double>::refused(too_few);
  if (values.back() <= values.front()) return Fit<double>::refused("the samples do not grow");
  const auto misfit = [&](double rate) {
    const auto modes = [&](std::size_t i) {
      const double time = times[i] - times.front();
      return Numbers{std::exp(rate * time), std::exp(-(rate + damping) * time)};
    };
    Regression regression(2);
    for (std::size_t i = 0; i < times.size(); ++i) regression.add(modes(i), values[i]);
    const Numbers weights = regression.weights().value_or(Numbers{0.0, 0.0});
    return root_mean_square(0, times.size(), [&](std::size_t i) {
      const Numbers terms = modes(i);
      return weights[0] * terms[0] + weights[1] * terms[1] - values[i];
    });
  };

  // A ternary search around the mean slope of the logarithm.
  const double slope = std::log(values.back() / values.front()) / (times.back() - times.front());
  const double slowest = slope / 8;
  const double fastest = slope * 4;
  double low = slowest;
  double high = fastest;
  while (high - low > 1e-9 * slope) {
    const double third = (high - low) / 3;
    if (misfit(low + third) < misfit(high - third)) {
      high -= third;
    } else {
      low += third;
    }
  }
  if (low == slowest || high == fastest) return Fit<double>::refused("the samples do not grow at a steady rate");
  return checked(low, misfit(low) / variation_of(values), "exponential");
}

Fit<Sphere> fit_sphere(const std::vector<Vector>& points) {
  Regression regression(2);  // z² + r² = 2 z₀ z + (R² − z₀²)
  Numbers zs;
  Numbers rs;
  for (const Vector& point : points) {
    regression.add({2.0 * point.z, 1.0}, point.z * point.z + point.r * point.r);
    zs.push_back(point.z);
    rs.push_back(point.r);
  }
  if (!are_finite(zs) || !are_finite(rs)) return Fit<Sphere>::refused(not_finite);
  const auto weights = regression.weights();
  if (!weights) return Fit<Sphere>::refused("the points are too few, or lie in a plane");
  const double centre = (*weights)[0];
  const double radius = std::sqrt((*weights)[1] + centre * centre);
  const double scatter =
      root_mean_square(0, points.size(), [&](std::size_t i) { return std::hypot(zs[i] - centre, rs[i]) - radius; });
  return checked(Sphere{centre, radius}, scatter / std::hypot(variation_of(zs), variation_of(rs)), "sphere");
}

}  // namespace axilb
