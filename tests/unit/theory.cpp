#include "axilb/theory.hpp"

#include <cmath>
#include <vector>

#include "axilb/errors.hpp"
#include "catch.hpp"

using axilb::drop_mode;
using axilb::FluidPair;
using axilb::thread_growth_rate;

namespace {

FluidPair liquid_in_vapour(double ohnesorge) { return {ohnesorge, 1.0 / 35, 1.0 / 35}; }
FluidPair liquid_in_gas(double ohnesorge) { return {ohnesorge, 1.0 / 1000, 1.0 / 200}; }
Approx to_four_decimals(double value) { return Approx(value).epsilon(0).margin(6e-5); }

}  // namespace

TEST_CASE("A drop's mode is the root of the full determinant") {
  struct Reference {
    FluidPair fluids;
    double frequency;
    double decay_rate;
  };
  for (const auto& [fluids, frequency, decay_rate] : std::vector<Reference>{{liquid_in_vapour(0.01), 2.7857, 0.0578},
                                                                            {liquid_in_vapour(0.03), 2.7647, 0.1500},
                                                                            {liquid_in_vapour(0.1), 2.6874, 0.4196},
                                                                            {liquid_in_gas(0.01), 2.8237, 0.0484},
                                                                            {liquid_in_gas(0.03), 2.8115, 0.1376},
                                                                            {liquid_in_gas(0.1), 2.7470, 0.4091}}) {
    CHECK(drop_mode(fluids).frequency == to_four_decimals(frequency));
    CHECK(drop_mode(fluids).decay_rate == to_four_decimals(decay_rate));
  }
}

TEST_CASE("Miller and Scriven's frequency") {
  CHECK(axilb::miller_scriven_frequency(liquid_in_vapour(0.01)) == to_four_decimals(2.7885));
  CHECK(axilb::miller_scriven_frequency(liquid_in_vapour(0.03)) == to_four_decimals(2.7788));
  CHECK(axilb::miller_scriven_frequency(liquid_in_vapour(0.1)) == to_four_decimals(2.7600));
}

TEST_CASE("A nearly inviscid drop rings and decays as Rayleigh and Lamb found") {
  for (const int n : {2, 3, 10}) {
    const auto mode = drop_mode({1e-6}, n);
    CHECK(mode.frequency == Approx(std::sqrt(n * (n - 1) * (n + 2))).epsilon(1e-6));
    CHECK(mode.decay_rate == Approx(1e-6 * (n - 1) * (2 * n + 1)).epsilon(0.01));
  }
}

TEST_CASE("A very viscous drop relaxes as in Stokes flow") {
  for (const double outside : {0.0, 0.005, 1.0, 20.0}) {
    const auto mode = drop_mode({100.0, outside, outside});
    const double stokes = 40 * (1 + outside) / (100.0 * (2 + 3 * outside) * (19 + 16 * outside));
    CHECK(mode.decay_rate == Approx(stokes).epsilon(1e-3));
    CHECK(mode.frequency < 1e-2 * stokes);
  }
}

TEST_CASE("A free drop stops ringing at an Ohnesorge number of 0.7665") {
  CHECK(drop_mode({0.765}).frequency > 0.1);
  CHECK(drop_mode({0.768}).frequency < 1e-9);
}

TEST_CASE("A drop's decay rate rises to one peak and falls, without a jump") {
  for (const FluidPair pair : {FluidPair{}, liquid_in_gas(0), liquid_in_vapour(0), FluidPair{0, 1, 1}}) {
    double previous = 0.0;
    bool falling = false;
    for (int i = 0; i < 300; ++i) {
      const double ohnesorge = 1e-3 * std::pow(1.03, i);
      const double rate =
          drop_mode({ohnesorge, pair.outer_over_inner_density, pair.outer_over_inner_viscosity}).decay_rate;
      CAPTURE(ohnesorge, pair.outer_over_inner_density);
      if (i > 0) REQUIRE(rate == Approx(previous).epsilon(0.25));
      if (falling) REQUIRE(rate < previous);
      falling = rate < previous;
      previous = rate;
    }
    CHECK(falling);
  }
}

TEST_CASE("A thread's growth rate is the root of Tomotika's determinant") {
  const std::vector<double> wavenumbers{0.28, 0.39, 0.49, 0.65, 0.87};
  const std::vector<double> in_vapour{0.1739, 0.2263, 0.2612, 0.2833, 0.2050};
  const std::vector<double> in_gas{0.1788, 0.2320, 0.2675, 0.2900, 0.2104};
  for (std::size_t i = 0; i < wavenumbers.size(); ++i) {
    CHECK(thread_growth_rate(liquid_in_vapour(0.09), wavenumbers[i]) == to_four_decimals(in_vapour[i]));
    CHECK(thread_growth_rate({0.09, 1e-3, 1e-3}, wavenumbers[i]) == to_four_decimals(in_gas[i]));
  }
}

TEST_CASE("A thread has Rayleigh's two limits, and short waves do not grow") {
  CHECK(thread_growth_rate({1e-7}, 0.697) == Approx(0.34334).margin(1e-5));
  CHECK(thread_growth_rate({1e3}, 0.05) == Approx((1 - 0.05 * 0.05) / 6e3).epsilon(2e-3));
  CHECK(thread_growth_rate(liquid_in_gas(0.09), 1.1) == 0.0);
}

TEST_CASE("Linear theory names a parameter that is out of range") {
  CHECK_THROWS_WITH(drop_mode({0.0}), Catch::Matchers::ContainsSubstring("Ohnesorge"));
  CHECK_THROWS_AS(drop_mode({0.1}, 1), axilb::InputError);
  CHECK_THROWS_AS(drop_mode({0.1, -1.0, 0.0}), axilb::InputError);
  CHECK_THROWS_AS(thread_growth_rate({0.1}, std::nan("")), axilb::InputError);
}
