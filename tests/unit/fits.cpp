#include "axilb/fits.hpp"

#include <cmath>
#include <random>
#include <vector>

#include "catch.hpp"
#include "support/linear_algebra.hpp"

using axilb::DampedSine;
using axilb::fit_damped_sine;
using axilb::detail::solve_linear;
using Catch::Matchers::ContainsSubstring;

namespace {

struct Samples {
  std::vector<double> times;
  std::vector<double> values;
};

template <class Curve>
Samples sample(int count, Curve curve) {
  Samples samples;
  for (int i = 0; i < count; ++i) {
    samples.times.push_back(0.5 + 0.04 * i);
    samples.values.push_back(curve(samples.times.back()));
  }
  return samples;
}

}  // namespace

TEST_CASE("A linear system is solved with pivoting, and a singular one is refused") {
  const auto solution = solve_linear<double>({0, 2, 1, 1, 0, 0, 3, 1, 1}, {7, 1, 8});
  REQUIRE(solution);
  CHECK((*solution)[0] == Approx(1.0));
  CHECK((*solution)[1] == Approx(2.0));
  CHECK((*solution)[2] == Approx(3.0));
  CHECK_FALSE(solve_linear<double>({1, 2, 2, 4}, {1, 1}));
}

TEST_CASE("A damped sine is recovered from noisy samples without a first guess") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> uniform(0.0, 1.0);
  for (int trial = 0; trial < 100; ++trial) {
    const DampedSine truth{5 * uniform(random), 0.5 + uniform(random), uniform(random) - 0.5, 2 + 3 * uniform(random),
                           0.7 * uniform(random)};
    const auto [times, values] =
        sample(100 + 10 * trial, [&](double time) { return truth(time) + 0.004 * (uniform(random) - 0.5); });
    const auto fit = fit_damped_sine(times, values);
    REQUIRE(fit);
    CHECK(fit->frequency == Approx(truth.frequency).margin(0.01));
    CHECK(fit->decay_rate == Approx(truth.decay_rate).margin(0.01));
    CHECK(fit->offset == Approx(truth.offset).margin(0.01));
  }
}

TEST_CASE("No damped sine is fitted to what does not ring") {
  const auto fits = [](const Samples& samples) { return fit_damped_sine(samples.times, samples.values).has_value(); };
  CHECK_FALSE(fits({}));
  CHECK_FALSE(fits(sample(20, DampedSine{0, 1, 0, 2.8, 0.1})));
  CHECK_FALSE(fits(sample(200, [](double) { return 1.0; })));
  CHECK_FALSE(fits(sample(200, [](double time) { return std::exp(-time) - 0.2 * std::exp(-5 * time); })));
}

TEST_CASE("A ringing gives the same fit however long its record goes on") {
  const DampedSine truth{0.02, 0.8, -0.3, 2.8, GENERATE(0.02, 0.1, 0.5)};
  // It has an overtone, noise, and a drift that outlasts it.
  const auto record = [&](int count) {
    std::mt19937 random(2);
    std::uniform_real_distribution<double> noise(-0.002, 0.002);
    return sample(count, [&](double time) {
      return truth(time) + 0.05 * std::pow(truth(time), 2) + noise(random) + 1e-5 * time;
    });
  };
  for (const int count : {400, 4000, 40000}) {
    CAPTURE(truth.decay_rate, count);
    const auto [times, values] = record(count);
    const auto fit = fit_damped_sine(times, values);
    REQUIRE(fit);
    CHECK(fit.reason.empty());
    CHECK(fit->frequency == Approx(truth.frequency).epsilon(0.005));
    CHECK(fit->decay_rate == Approx(truth.decay_rate).epsilon(0.02));
  }
}

TEST_CASE("What follows a ringing that has died away has no say in its fit") {
  const auto rate = [](int count) {
    const DampedSine truth{0, 1, 0, 2.8, 0.3};
    const auto [times, values] =
        sample(count, [&](double time) { return truth(time) + 0.003 * std::sin(17 * time) + 1e-4 * time; });
    return fit_damped_sine(times, values).value_or(DampedSine{}).decay_rate;
  };
  CHECK(rate(1000) == Approx(0.3).epsilon(0.003));
  CHECK(rate(20000) == Approx(rate(1000)).epsilon(1e-6));
}

TEST_CASE("A fit that misses its samples is refused with the reason") {
  const auto reason = [](const Samples& samples) { return fit_damped_sine(samples.times, samples.values).reason; };
  const auto beat = [](double time) { return std::cos(2.8 * time) + 0.8 * std::cos(4.5 * time); };
  CHECK_THAT(reason(sample(500, beat)), ContainsSubstring("miss the nearest damped sine by 6"));
  CHECK_THAT(reason(sample(500, [](double time) { return std::sqrt(9 - time); })), ContainsSubstring("not finite"));
  CHECK_THAT(reason(sample(4, beat)), ContainsSubstring("too few"));

  std::mt19937 random(3);
  std::normal_distribution<double> noise;
  for (int trial = 0; trial < 100; ++trial)
    CHECK_FALSE(reason(sample(40 + 10 * trial, [&](double) { return noise(random); })).empty());

  const auto [times, values] = sample(200, [](double time) { return 2 + 0.1 * time + std::sin(6 * time - 4); });
  CHECK_FALSE(axilb::fit_growth_rate(times, values, 0.1));

  std::vector<axilb::Vector> two_drops;
  two_drops.reserve(60);
  for (int i = 0; i < 60; ++i) two_drops.push_back({(i % 2) * 22 + 10 * std::cos(0.05 * i), 10 * std::sin(0.05 * i)});
  CHECK_THAT(axilb::fit_sphere(two_drops).reason, ContainsSubstring("miss the nearest sphere"));
}

TEST_CASE("A growth that starts in noise is fitted") {
  const auto [times, values] =
      sample(1000, [](double time) { return 1e-5 * std::exp(0.29 * time) - 1e-4 * std::cos(7 * time - 3.5); });
  CHECK(axilb::fit_growth_rate(times, values, 0.11).value_or(0) == Approx(0.29).epsilon(1e-3));
}

TEST_CASE("A growth rate is fitted with or without what is left of the start") {
  const auto rate = [](const Samples& samples) { return axilb::fit_growth_rate(samples.times, samples.values, 0.11); };
  for (const double start : {-0.3, 0.0, 0.29}) {
    const auto wave = [&](double time) { return 0.4 * std::exp(0.29 * time) + start * std::exp(-0.4 * time); };
    CHECK(rate(sample(100, wave)).value_or(0) == Approx(0.29).epsilon(1e-5));
    CHECK_FALSE(rate(sample(3, wave)));
  }
  CHECK_FALSE(rate(sample(100, [](double time) { return std::exp(-time); })));
}

TEST_CASE("A sphere is fitted to a cap") {
  std::vector<axilb::Vector> points;
  points.reserve(20);
  for (int i = 0; i < 20; ++i) points.push_back({-90 + 100 * std::cos(0.02 * i), 100 * std::sin(0.02 * i)});
  const auto sphere = axilb::fit_sphere(points);
  REQUIRE(sphere);
  CHECK(sphere->z == Approx(-90.0));
  CHECK(sphere->radius == Approx(100.0));
  CHECK_FALSE(axilb::fit_sphere({}));
}
