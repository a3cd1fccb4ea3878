/// The density across a flat interface, and the wetting condition that it gives.
#pragma once

#include "support/math.hpp"

namespace axilb::detail {

/// P(x), with x counted in nodes from the liquid towards the vapour.
///
/// Between two nodes, ln ρ is the cubic through the four nearest. A straight line would miss small contact angles by
/// 3°.
struct Profile {
  const double* log_density;
  int size;

  [[nodiscard]] KOKKOS_INLINE_FUNCTION double density_at(double x) const {
    const double inside = at_least(0.0, at_most(size - 1.0, x));
    const int node = at_most(size - 2, static_cast<int>(inside));
    return ::exp(cubic_after(node).value(inside - node));
  }

  /// The density in a wall, next to fluid of this density: P(P⁻¹(ρ) − cos θ). One cell into the wall, an interface
  /// that meets it at the angle θ lies cos θ cells farther on. The profile must fall strictly.
  [[nodiscard]] KOKKOS_INLINE_FUNCTION double wall_density(double density, double cosine) const {
    if (cosine == 0) return density;
    const double level = ::log(density);
    if (!(level < log_density[0] && level > log_density[size - 1])) return density;
    return density_at(position_of(level) - cosine);
  }

 private:
  struct Cubic {
    double c0, c1, c2, c3;

    [[nodiscard]] KOKKOS_INLINE_FUNCTION double value(double t) const { return c0 + t * (c1 + t * (c2 + t * c3)); }
    [[nodiscard]] KOKKOS_INLINE_FUNCTION double slope(double t) const { return c1 + t * (2 * c2 + 3 * t * c3); }
  };

  [[nodiscard]] KOKKOS_INLINE_FUNCTION Cubic cubic_after(int node) const {
    const double* y = log_density + node;
    if (node == 0 || node + 2 >= size) return {y[0], y[1] - y[0], 0, 0};
    const double c2 = (y[-1] + y[1]) / 2 - y[0];
    const double c3 = (y[2] - y[-1]) / 6 - (y[1] - y[0]) / 2;
    return {y[0], y[1] - y[0] - c2 - c3, c2, c3};
  }

  /// Bisection finds the node, and Newton's method the place after it.
  [[nodiscard]] KOKKOS_INLINE_FUNCTION double position_of(double level) const {
    int node = 0;
    for (int below = size - 1; below - node > 1;) {
      const int middle = (node + below) / 2;
      (log_density[middle] > level ? node : below) = middle;
    }
    const Cubic cubic = cubic_after(node);
    const double chord = log_density[node + 1] - log_density[node];
    double t = (level - log_density[node]) / chord;
    for (int round = 0; round < 2; ++round) {
      t = at_least(0.0, at_most(1.0, t - (cubic.value(t) - level) / at_most(chord / 4, cubic.slope(t))));
    }
    return node + t;
  }
};

}  // namespace axilb::detail
