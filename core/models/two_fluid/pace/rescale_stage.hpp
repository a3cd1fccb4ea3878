/// The state for a step of another length. docs/two-fluid.md has the equations, in the same symbols.
#pragma once

#include "models/two_fluid/pace/strain.hpp"

namespace axilb::detail::two_fluid {

/// The populations for a step that is s times as long. `rise` is P′ − sP.
template <class Real>
KOKKOS_INLINE_FUNCTION Nine<Real> retimed(Nine<Real> g, Real s, Real rise, Vec<Real> v, Real inverse_radius) {
  const Nine<Real> inertia = populations_of<Real>(0, {0, 0}, {v.z * v.z, v.r * v.r, v.z * v.r});
  for (int i = 0; i < directions; ++i) g.values[i] = s * g[i] + Real(3 * weight(i)) * rise + (s * s - s) * inertia[i];
  return with_outflow(g, inverse_radius);
}

/// It first lets go of a part of each residue that is too large.
template <class Number>
struct RescaleStage {
  static constexpr const char* label = "axilb::two_fluid::rescale";
  static constexpr bool vectorises = false;

  Lattice<Number> lattice;
  SharedLines<Number> ramp;
  Number handed;
  Number ratio;  ///< s

  struct Cells {
    Planes<Number> at;
    const RescaleStage& stage;
    int parity;
    int row;

    KOKKOS_FUNCTION void operator()(int z) const {
      const Number s = stage.ratio;
      const Number residue = at.compression[z] - 3 * borne_pressure(at, z, stage.handed * stage.ramp.row(row)[z]);
      const Number relief = at.share[z] == 1 ? (residue - clamped(residue, Number(most_residue))) / 48 : 0;
      if (s == 1 && relief == 0) return;

      const Number pressure = s * s * at.density[z] * (at.pressure[z] + relief);
      const bool was_raised = 6 * magnitude(at.pressure[z]) > Number(0.9999);
      const bool keeps_density = row < stage.lattice.core.rows && !was_raised;  // A thread's does not follow from m.
      const Number density = keeps_density ? at_least(6 * magnitude(pressure), at.density[z])
                                           : density_at(at.share[z], pressure, at.fluids);
      const Number rise = pressure / density - s * at.pressure[z];
      const Vec<Number> v{at.velocity_z[z], at.velocity_r[z]};
      const Populations<Number>& populations = stage.lattice.populations;
      const Nine<Number> g = retimed(populations.all_leaving(parity, {row, z}), s, rise, v, at.inverse_radius);
      for (int i = 0; i < directions; ++i) populations.leaving(parity, i, {row, z}) = g[i];
      at.density[z] = density;
      at.pressure[z] = pressure / density;
      at.velocity_z[z] = s * v.z;
      at.velocity_r[z] = s * v.r;
      stage.lattice.gas.pressure({row, z}) *= s * s;
      stage.lattice.gas.load({row, z}) *= s * s;
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {lattice.row(j), *this, step.parity, j};
  }
};

}  // namespace axilb::detail::two_fluid
