/// The density across a flat interface, and the wetting condition that it gives.
#pragma once

#include "axilb/detail/math.hpp"

namespace axilb::detail {

/// P(x), with x counted in nodes from the liquid towards the vapour. ln ρ is linear between the nodes.
struct Profile {
  const double* log_density;  ///< strictly falling
  int size;

  [[nodiscard]] KOKKOS_INLINE_FUNCTION double density_at(double x) const {
    const double inside = at_least(0.0, at_most(size - 1.0, x));
    const int node = at_most(size - 2, static_cast<int>(inside));
    return ::exp(log_density[node] + (inside - node) * (log_density[node + 1] - log_density[node]));
  }

  /// The density in a wall, next to fluid of this density: P(P⁻¹(ρ) − cos θ). One cell into the wall, an interface
  /// that meets it at the angle θ lies cos θ cells farther on.
  [[nodiscard]] KOKKOS_INLINE_FUNCTION double wall_density(double density, double cosine) const {
    if (cosine == 0) return density;
    const double level = ::log(density);
    if (!(level < log_density[0] && level > log_density[size - 1])) return density;
    int above = 0;
    for (int below = size - 1; below - above > 1;) {
      const int middle = (above + below) / 2;
      (log_density[middle] > level ? above : below) = middle;
    }
    return density_at(above + (log_density[above] - level) / (log_density[above] - log_density[above + 1]) - cosine);
  }
};

}  // namespace axilb::detail
