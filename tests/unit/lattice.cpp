/// The lattice and the pointwise physics, against their definitions as plain sums.
#include <array>
#include <cmath>

#include "catch.hpp"
#include "models/fluids.hpp"
#include "models/shan_chen/collision.hpp"
#include "models/shan_chen/profile.hpp"
#include "models/srivastava/equations.hpp"

using namespace axilb;
using namespace axilb::detail;

namespace {

constexpr Nine<double> uneven{{0.031, 0.102, 0.024, 0.121, 0.43, 0.097, 0.035, 0.118, 0.022}};

template <class Term>
double sum(const Term& term) {
  double total = 0.0;
  for (int i = 0; i < directions; ++i) total += term(i, c_z(i), c_r(i));
  return total;
}

Approx near(double value) { return Approx(value).epsilon(0).margin(1e-15); }

/// A field given by a formula, in the shape that the paper's stencils read.
struct Quartic {
  int row;

  KOKKOS_FUNCTION double operator[](int z) const { return z * z * row * row + 0.5 * row * row * row * row - z * z * z; }
  [[nodiscard]] KOKKOS_FUNCTION Quartic shifted(int rows) const { return {row + rows}; }
};

}  // namespace

TEST_CASE("the weights are isotropic to fourth order") {
  CHECK(sum([](int i, int, int) { return weight(i); }) == near(1));
  CHECK(sum([](int i, int z, int) { return weight(i) * z * z; }) == near(1.0 / 3));
  CHECK(sum([](int i, int z, int r) { return weight(i) * z * z * r * r; }) == near(1.0 / 9));
  for (int i = 0; i < directions; ++i) CHECK(direction_of(-c_z(i), -c_r(i)) == opposite(i));
}

TEST_CASE("moments and populations follow their definitions") {
  const Moments<double> x = moments_of(uneven);
  CHECK(x.m == near(sum([](int i, int, int) { return uneven[i]; })));
  CHECK(x.j.z == near(sum([](int i, int z, int) { return z * uneven[i]; })));
  CHECK(x.j.r == near(sum([](int i, int, int r) { return r * uneven[i]; })));
  CHECK(x.a.zz == near(sum([](int i, int z, int) { return (z * z - 1.0 / 3) * uneven[i]; })));
  CHECK(x.a.rr == near(sum([](int i, int, int r) { return (r * r - 1.0 / 3) * uneven[i]; })));
  CHECK(x.a.zr == near(sum([](int i, int z, int r) { return z * r * uneven[i]; })));
  CHECK(x.q.z == near(sum([](int i, int z, int r) { return z * (r * r - 1.0 / 3) * uneven[i]; })));
  CHECK(x.q.r == near(sum([](int i, int z, int r) { return r * (z * z - 1.0 / 3) * uneven[i]; })));

  Nine<double> with_third{};
  const Shares<double> shares{x.m, x.j, x.m / 36 + (x.a.zz + x.a.rr) / 12, x.a.zz - x.a.rr, x.a.zr, x.q};
  distribute<true>(shares, -0.4, [&](int i, double value) { with_third.values[i] = value; });
  for (int i = 0; i < directions; ++i) {
    const double z = c_z(i);
    const double r = c_r(i);
    const double second = (z * z - 1.0 / 3) * x.a.zz + (r * r - 1.0 / 3) * x.a.rr + 2 * z * r * x.a.zr;
    const double third = z * (r * r - 1.0 / 3) * x.q.z + r * (z * z - 1.0 / 3) * x.q.r;
    const double plain = weight(i) * (x.m + 3 * (z * x.j.z + r * x.j.r) + 4.5 * second);
    CHECK(populations_of(x.m, x.j, x.a)[i] == near(plain));
    CHECK(with_third[i] == near(plain - 0.4 * 13.5 * weight(i) * third));
  }
}

TEST_CASE("the force follows its definition") {
  const double radius = GENERATE(0.5, 3.5);
  const Vec<double> force = interaction_force(-6.0, uneven, 1 / radius);
  const double scale = 6 * uneven[resting];
  CHECK(force.z ==
        near(scale * sum([=](int i, int z, int r) { return weight(i) * uneven[i] * z * (1 + r / (2 * radius)); })));
  CHECK(force.r == near(scale * sum([=](int i, int, int r) {
                          return weight(i) * uneven[i] *
                                 (r * (1 - 1 / (6 * radius * radius)) + (r * r - 1.0 / 3) / (2 * radius));
                        })));
}

TEST_CASE("a collision keeps the mass of its ring") {
  const double radius = GENERATE(0.5, 1.5, 40.5);
  const double h = 0.5 / radius;
  const double density = density_of(sums_of(uneven), h);
  using Potential = Pseudopotential<Isotherm>;
  const Potential fluid(*isotherm_in(VanDerWaals{}), nullptr);
  const auto at = conditions_of<Potential, double>(fluid, {0.02, -0.03}, 1 / density, GENERATE(0.01, 0.5), h);
  Nine<double> after{};
  stream<Potential>(collide<false>(fluid, sums_of(uneven), at, h, Gravity<double>{1e-3, 0.0}), -0.4,
                    [&](int i, double value) { after.values[i] = value; });
  CHECK(sum([&](int i, int, int r) { return (1 + r / (2 * radius)) * after[i]; }) == near(density));
}

TEST_CASE("the paper's collision is BGK with Shan and Chen's shifted equilibrium") {
  const double tau = 0.8;
  const double sigma = srivastava::sigma(0.25, (tau - 0.5) / 3);
  const Vec<double> force{0.02, -0.03};
  const Nine<double> after = srivastava::collide(uneven, force, {}, 0.0, {(tau - 0.5) / 3, sigma, 0, {0, 0}});
  const Moments<double> x = moments_of(uneven);
  const Nine<double> target = equilibrium(x.m, {(x.j.z + tau * force.z) / x.m, (x.j.r + tau * force.r) / x.m});
  for (int i = 0; i < directions; ++i) CHECK(after[i] == near(uneven[i] - (uneven[i] - target[i]) / tau));
}

TEST_CASE("the paper's stencils are exact for quartics") {
  CHECK(srivastava::gradient<double>(Quartic{3}, 2).z == Approx(2 * 2 * 9 - 3 * 4));
  CHECK(srivastava::gradient<double>(Quartic{3}, 2).r == Approx(2 * 4 * 3 + 2 * 27));
  CHECK(srivastava::mixed_derivative<double>(Quartic{3}, 2) == Approx(4 * 2 * 3));
}

TEST_CASE("psi of shan-chen is accurate to a few units in the last place, up to a density of 5") {
  double worst_double = 0.0;
  double worst_single = 0.0;
  for (int k = -2000; k < 231; ++k) {
    const auto x = static_cast<float>(std::pow(1.007, k));
    const double exact = -std::expm1(-static_cast<double>(x));
    worst_double = std::max(worst_double, std::abs(Pseudopotential<ShanChen>({}).at<double>(x).psi / exact - 1));
    worst_single = std::max(worst_single, std::abs(Pseudopotential<ShanChen, float>({}).at(x).psi / exact - 1));
  }
  CHECK(worst_double < 1.5e-15);
  CHECK(worst_single < 3e-7);
}

TEST_CASE("a wall shifts the profile by the cosine of its angle") {
  const auto log_density = [](double x) { return -0.5 * x - 0.2 * x * x + 0.01 * x * x * x; };
  std::array<double, 7> levels{};
  for (int node = 0; node < 7; ++node) levels.at(node) = log_density(node);
  const Profile profile{levels.data(), 7};
  const double cosine = GENERATE(0.8, -0.5);
  CHECK(profile.wall_density(std::exp(log_density(2.3)), cosine) == Approx(std::exp(log_density(2.3 - cosine))));
  CHECK(profile.wall_density(1.1, cosine) == 1.1);
}
