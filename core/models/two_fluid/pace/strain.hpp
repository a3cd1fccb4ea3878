/// How hard the flow strains the present step. docs/two-fluid.md has the equations, in the same symbols.
#pragma once

#include "models/two_fluid/node_stage.hpp"
#include "models/two_fluid/time_step.hpp"

namespace axilb::detail::two_fluid {

/// The largest values of some nodes, with the step as the unit of time.
template <class Real = double>
struct Strain {
  Real squared_speed = 0;  ///< U²
  Real pressure = 0;       ///< Q
  Real residue = 0;        ///< |Y|
};

/// Liquid that was squeezed at one step and released at another keeps a residue in W. Beyond this it is let go.
constexpr double most_residue = 0.05;

/// The pressure that compresses a node: its own, less what a bore has handed to it.
template <class Number>
KOKKOS_FORCEINLINE_FUNCTION Number borne_pressure(const Planes<Number>& at, int z, Number handed) {
  return mul_less(fed_share(at.share[z], at.fluids), handed, at.density[z] * at.pressure[z]);
}

/// A CPU takes a row in vectors, and a GPU with a warp.
template <class Number>
struct StrainOfRows {
  static constexpr int lanes = device_is_cpu ? 1 : 32;

  Lattice<Number> lattice;
  SharedLines<Number> ramp;
  Number handed;
  Vec<Plane<Number>> stresses;
  Number stress_weight;  ///< 0 if they mean nothing
  Window window;
  View<Strain<>*> found;

  [[gnu::flatten]] KOKKOS_FUNCTION void operator()(int item) const {
    const int row = window.rows.begin + item / lanes;
    const Planes<Number> at = lattice.row(row);
    const Number* const psi = ramp.row(row);
    const Vec<PlaneRow<Number>> stress{stresses.z.row(row), stresses.r.row(row)};
    const Number rise = handed, weight = stress_weight;
    const int end = window.columns.end;
    Number speed = 0, pressure = 0, residue = 0;
#if !defined(__clang__) && !defined(__NVCC__)  // Clang takes this as an order, and it means nothing on a GPU.
#pragma omp simd reduction(max : speed, pressure, residue)
#endif
    for (int z = item % lanes; z < end; z += lanes) {
      const Number share = at.share[z];
      const Number is_full = share == 1 ? 1 : 0;
      const Number borne = borne_pressure(at, z, rise * psi[z]);
      const Number squared = mul_add(at.velocity_z[z], at.velocity_z[z], at.velocity_r[z] * at.velocity_r[z]);
      const Number pulled = weight * (magnitude(stress.z[z]) + magnitude(stress.r[z]));
      speed = at_least(speed, (1 + share) * (1 + share) / 4 * squared);
      pressure = at_least(pressure, at_least(pulled, is_full * magnitude(borne)));
      residue = at_least(residue, is_full * magnitude(at.compression[z] - 3 * borne));
    }
    found(item) = {speed, pressure, residue};
  }
};

}  // namespace axilb::detail::two_fluid
