/// What all stages share.
///
/// A stage on cells has `row(clock, row)`, which returns a functor of the column. Whatever is constant along the row
/// is looked up there, once. A stage on links has `links`, and is itself a functor of the clock and a link.
#pragma once

#include <cstdint>

#include "lattice/fields.hpp"

namespace axilb::detail {

/// What changes from step to step.
struct Clock {
  int parity = 0;
  std::int64_t step = 0;
  double inlet_velocity = 0.0;
};

template <class Real>
struct Lattice {
  Populations<Real> populations;
  Plane<Real> potential;
  View<Real*> inverse_radius;  ///< of each row; 0 in planar geometry
};

/// Densities and velocities in double precision, for the cells from `corner` on.
struct Observed {
  View<double**> density;
  View<double**> velocity_z;
  View<double**> velocity_r;
  Cell corner;

  struct Row {
    double* density;
    double* velocity_z;
    double* velocity_r;
    int first_column;

    KOKKOS_FORCEINLINE_FUNCTION void set(int z, double rho, double u_z, double u_r) const {
      density[z - first_column] = rho;
      velocity_z[z - first_column] = u_z;
      velocity_r[z - first_column] = u_r;
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Row row(int index) const {
    const int j = index - corner.row;
    return {&density(j, 0), &velocity_z(j, 0), &velocity_r(j, 0), corner.column};
  }

  static Observed zeros(const std::string& label, int rows, int columns, Cell corner) {
    return {zeroed_rows<double**>(label + "::density", rows, columns),
            zeroed_rows<double**>(label + "::velocity_z", rows, columns),
            zeroed_rows<double**>(label + "::velocity_r", rows, columns), corner};
  }
};

}  // namespace axilb::detail
