/// A disturbance grows as exp(st). In each fluid it is a potential flow plus a vortical one, which together give the
/// interface a normal velocity of 1 and any tangential velocity. The shear stress is continuous, which fixes the
/// latter, and s is where the jump of the normal stress balances the change in curvature. Only ratios of Bessel
/// functions are needed, and these do not overflow however thin the boundary layers are.
#include "axilb/theory.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <optional>
#include <string>

#include "support/require.hpp"

namespace axilb {
namespace {

using Complex = std::complex<double>;

void require(bool holds, const std::string& name, double value, const std::string& range) {
  detail::require(holds && std::isfinite(value), "linear theory needs {} {}, not {}", name, range, value);
}

void check(const FluidPair& fluids) {
  require(fluids.ohnesorge >= 1e-8 && fluids.ohnesorge <= 1e4, "an Ohnesorge number", fluids.ohnesorge,
          "from 1e-8 to 1e4");
  require(fluids.outer_over_inner_density >= 0, "a density ratio", fluids.outer_over_inner_density, "of 0 or more");
  require(fluids.outer_over_inner_viscosity >= 0, "a viscosity ratio", fluids.outer_over_inner_viscosity,
          "of 0 or more");
}

/// One of the two fluids.
struct Medium {
  double density = 0.0;
  double viscosity = 0.0;  ///< dynamic

  /// 1/ν. An inviscid fluid has no vortical flow, and any finite value serves.
  [[nodiscard]] double inverse_diffusivity() const { return viscosity > 0 ? density / viscosity : 1.0; }
};

Medium inner(const FluidPair& fluids) { return {1.0, fluids.ohnesorge}; }
Medium outer(const FluidPair& fluids) {
  return {fluids.outer_over_inner_density, fluids.outer_over_inner_viscosity * fluids.ohnesorge};
}

template <class Number>
struct Stress {
  Number shear;
  Number normal;
};

/// The normal stress inside less that outside. Both sides are affine functions of the tangential velocity.
template <class Inside, class Outside>
auto normal_stress_jump(const Inside& inside, const Outside& outside) {
  const auto shear_jump = [&](double tangential) { return inside(tangential).shear - outside(tangential).shear; };
  const auto tangential = shear_jump(0.0) / (shear_jump(0.0) - shear_jump(1.0));
  return inside(tangential).normal - outside(tangential).normal;
}

/// x I_ν(x)/I_ν+1(x), from its continued fraction in x².
template <class Number>
Number bessel_i_ratio(double order, Number x_squared) {
  const int depth = 30 + static_cast<int>(std::sqrt(std::abs(x_squared)));
  Number ratio = 2.0 * (order + depth + 1);
  for (int level = depth; level > 0; --level) ratio = 2.0 * (order + level) + x_squared / ratio;
  return ratio;
}

/// x k_n(x)/k_n−1(x) of the modified spherical Bessel functions, which is rational in x.
Complex spherical_k_ratio(int degree, Complex x) {
  Complex ratio = x + 1.0;
  for (int n = 1; n < degree; ++n) ratio = x * x / ratio + (2.0 * n + 1.0);
  return ratio;
}

/// x K₀(x)/K₁(x), from K_ν = ∫exp(−x cosh t) cosh νt dt. The trapezoidal rule converges exponentially on it.
double bessel_k_ratio(double x) {
  const double spacing = 0.2 / std::sqrt(1.0 + x);
  double k0 = 0.5;
  double k1 = 0.5;
  for (int node = 1;; ++node) {
    const double rise = 2.0 * std::pow(std::sinh(0.5 * node * spacing), 2);  // cosh t − 1
    if (x * rise > 45.0) return x * k0 / k1;
    k0 += std::exp(-x * rise);
    k1 += std::exp(-x * rise) * (1.0 + rise);
  }
}

/// Zero at a mode of the drop. It takes √s, in which it is analytic across the negative axis of s.
/// The velocity is u_r = Lφ/r P_n and u_θ = (rφ)'/r dP_n/dθ, with L = n(n + 1) and φ(1) = 1.
Complex drop_imbalance(const FluidPair& fluids, int degree, Complex root_s) {
  const double n = degree;
  const double l = n * (n + 1);
  const Complex s = root_s * root_s;
  // The potential flow has φ = r^power, and a pressure of −ρs(power + 1). `slope` is φ'(1).
  const auto side = [&](Medium medium, double power, Complex bessel_ratio) {
    return [=](Complex slope) {
      const Complex vorticity = bessel_ratio * (slope - power);
      const Complex pressure = -(power + 1) * (medium.density * s - medium.viscosity * vorticity);
      return Stress<Complex>{medium.viscosity * (vorticity - 2.0 * slope + 2.0 * l - 2.0),
                             2.0 * medium.viscosity * l * (slope - 1.0) - pressure};
    };
  };
  const Medium in = inner(fluids);
  const Medium out = outer(fluids);
  const auto inside = side(in, n, bessel_i_ratio(n + 0.5, s * in.inverse_diffusivity()));
  const auto outside = side(out, -n - 1, -spherical_k_ratio(degree, root_s * std::sqrt(out.inverse_diffusivity())));
  return s * normal_stress_jump(inside, outside) + (n - 1) * (n + 2) * l;
}

/// The secant method in √s.
std::optional<Complex> nearest_drop_root(const FluidPair& fluids, int degree, Complex guess) {
  Complex previous = guess * Complex(1.001, 0.001);
  Complex previous_value = drop_imbalance(fluids, degree, previous);
  for (int iteration = 0; iteration < 100; ++iteration) {
    const Complex value = drop_imbalance(fluids, degree, guess);
    Complex change = value * (guess - previous) / (previous_value - value);
    const double relative = std::abs(change) / std::abs(guess);
    if (!std::isfinite(relative)) break;
    if (relative < 1e-12) return guess + change;
    if (relative > 0.2) change *= 0.2 / relative;
    previous = guess;
    previous_value = value;
    guess += change;
  }
  return std::nullopt;
}

/// Lamb's frequency.
double inviscid_frequency(const FluidPair& fluids, int degree) {
  const double n = degree;
  return std::sqrt((n - 1) * n * (n + 1) * (n + 2) / (n + 1 + n * fluids.outer_over_inner_density));
}

/// Follows the inviscid mode as the viscosity rises, for as long as it rings.
std::optional<Complex> ringing_root(FluidPair fluids, int degree) {
  const double target = fluids.ohnesorge;
  fluids.ohnesorge = std::min(target, 1e-3 / (degree * (1.0 + fluids.outer_over_inner_viscosity)));
  auto root = nearest_drop_root(fluids, degree, std::sqrt(Complex(0.0, inviscid_frequency(fluids, degree))));
  while (root && fluids.ohnesorge < target) {
    if (root->real() < 1e-3 * root->imag()) return std::nullopt;
    fluids.ohnesorge = std::min(target, 1.1 * fluids.ohnesorge);
    root = nearest_drop_root(fluids, degree, *root);
  }
  return root;
}

/// Starts from the mode without inertia, in which the imbalance is affine in s.
std::optional<Complex> creeping_root(const FluidPair& fluids, int degree) {
  const double small = 1e-4 * std::sqrt(fluids.ohnesorge);
  const Complex capillary = drop_imbalance(fluids, degree, 0.0);
  const double rate = std::abs(capillary * small * small / (drop_imbalance(fluids, degree, small) - capillary));
  if (rate > inviscid_frequency(fluids, degree)) return std::nullopt;
  return nearest_drop_root(fluids, degree, Complex(0.0, std::sqrt(rate)));
}

/// Zero at the thread's mode, and rising with s. The velocity is u_r = f(r) cos kz, with f(1) = 1.
double thread_imbalance(const FluidPair& fluids, double k, double s) {
  // `spread` is f'(1) + f(1), which is −k u_z. `spread_at` gives it for a Bessel function of this argument squared.
  const auto side = [&](Medium medium, const auto& spread_at) {
    const double excess = std::max(s * medium.inverse_diffusivity(), 1e-8 * k * k);
    const double potential = spread_at(k * k);
    const double spread_per_vorticity = (spread_at(k * k + excess) - potential) / excess;
    return [=](double spread) {
      const double vorticity = (spread - potential) / spread_per_vorticity;
      const double pressure = -(medium.density * s - medium.viscosity * vorticity) * potential / (k * k);
      return Stress<double>{medium.viscosity * (2.0 * k * k + vorticity),
                            2.0 * medium.viscosity * (spread - 1.0) - pressure};
    };
  };
  const auto inside = side(inner(fluids), [](double squared) { return bessel_i_ratio(0.0, squared); });
  const auto outside = side(outer(fluids), [](double squared) { return -bessel_k_ratio(std::sqrt(squared)); });
  return s * normal_stress_jump(inside, outside) + k * k - 1.0;
}

}  // namespace

Oscillation drop_mode(const FluidPair& fluids, int degree) {
  check(fluids);
  require(degree >= 2, "a degree", degree, "of 2 or more");
  std::optional<Oscillation> slowest;
  for (const auto& root : {ringing_root(fluids, degree), creeping_root(fluids, degree)}) {
    if (!root) continue;
    const Complex s = *root * *root;
    if (!slowest || -s.real() < slowest->decay_rate) slowest = Oscillation{std::abs(s.imag()), -s.real()};
  }
  if (!slowest) throw InputError("the drop has no distinct mode for this pair of fluids: try another viscosity");
  return *slowest;
}

double miller_scriven_frequency(const FluidPair& fluids) {
  check(fluids);
  const double in = std::sqrt(inner(fluids).density * inner(fluids).viscosity);
  const double out = std::sqrt(outer(fluids).density * outer(fluids).viscosity);
  const double alpha = 25.0 * in * out / (std::sqrt(2.0) * (3.0 + 2.0 * fluids.outer_over_inner_density) * (in + out));
  const double inviscid = inviscid_frequency(fluids, 2);
  return inviscid - 0.5 * alpha * std::sqrt(inviscid) + 0.25 * alpha * alpha;
}

double thread_growth_rate(const FluidPair& fluids, double wavenumber) {
  check(fluids);
  require(wavenumber >= 1e-6, "a wavenumber", wavenumber, "of 1e-6 or more");
  if (wavenumber >= 1.0) return 0.0;
  double low = 0.0;
  double high = 0.35;  // above Rayleigh's fastest rate, which viscosity and an outer fluid only lower
  while (high - low > 1e-13 * high) {
    const double middle = 0.5 * (low + high);
    (thread_imbalance(fluids, wavenumber, middle) < 0 ? low : high) = middle;
  }
  return high;
}

}  // namespace axilb
