/// Legendre's polynomials, which are the modes of a drop.
#pragma once

#include <cmath>
#include <utility>

namespace axilb::detail {

constexpr int highest_mode = 32;

inline double legendre(int degree, double x) {
  double lower = 0.0;
  double value = 1.0;
  for (int n = 0; n < degree; ++n) lower = std::exchange(value, ((2 * n + 1) * x * value - n * lower) / (n + 1));
  return value;
}

/// The associated function of an order up to the degree, over a factor that depends on the order alone.
inline double associated_legendre(int degree, int order, double x) {
  double lower = 0.0;
  double value = std::pow(1 - x * x, order / 2.0);
  for (int n = order; n < degree; ++n)
    lower = std::exchange(value, ((2 * n + 1) * x * value - (n + order) * lower) / (n + 1 - order));
  return value;
}

/// An antiderivative.
inline double legendre_integral(int degree, double x) {
  return degree == 0 ? x : (legendre(degree + 1, x) - legendre(degree - 1, x)) / (2 * degree + 1);
}

}  // namespace axilb::detail
