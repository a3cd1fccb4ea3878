/// What is done to the nodes of the regions of gas. A work item is one span.
#pragma once

#include "geometry/regions.hpp"
#include "models/two_fluid/gas/law.hpp"
#include "models/two_fluid/lattice.hpp"

namespace axilb::detail::two_fluid {

/// Below this φ̂, a node's pressure is the gas's.
constexpr double purest_gas = 0.01;

struct GasSpan {
  int row;
  Interval columns;
  int region;
  double anchor;
  double radius;  ///< 1 in planar geometry
};

/// A region's part in an update.
struct GasSetting {
  double pressure = 0.0;  ///< β
  double centre = 0.0;    ///< where b is β, from the anchor
  double removed = 0.0;   ///< p₀
};

template <class Real>
struct SumSpan {
  Lattice<Real> lattice;
  View<GasSpan*> spans;
  View<GasSums*> sums;

  KOKKOS_FUNCTION void operator()(int item) const {
    const GasSpan span = spans(item);
    const Planes<Real> at = lattice.row(span.row);
    const PlaneRow<Real> beta = lattice.gas.pressure.row(span.row), u = lattice.gas.swelling.row(span.row),
                         s = lattice.gas.last.row(span.row);
    const auto origin = Real(span.anchor - 0.5);
    const Real base = beta[span.columns.begin];  // Rounding would else let a constant β drift.
    Real volume = 0, moment = 0, flow = 0, pressure = 0, surface = 0, swelling = 0, pure = 0, own = 0;
#if !defined(__clang__) && !defined(__NVCC__)  // Clang takes this as an order, and it means nothing on a GPU.
#pragma omp simd reduction(+ : volume, moment, flow, pressure, surface, swelling, pure, own)
#endif
    for (int z = span.columns.begin; z < span.columns.end; ++z) {
      const Real gas = 1 - at.fraction[z];
      const Real is_pure = at.ahead[z] < Real(purest_gas) ? 1 : 0;
      volume += gas;
      moment += gas * (Real(z) - origin);
      flow += gas * at.velocity_z[z];
      pressure += gas * (beta[z] - base);
      surface += gas * at.fraction[z];
      swelling += u[z] + 2 * s[z];
      pure += is_pure * (1 - at.share[z]);
      own += is_pure * at.density[z] * at.pressure[z];
    }
    const double r = span.radius;
    sums(item) = {r * volume,  r * moment,   r * flow, r * (pressure + 1.0 * base * volume),
                  r * surface, r * swelling, r * pure, r * own};
  }
};

/// Gives the nodes their region's pressure. At the start, it is taken out of their own.
template <class Real, bool IsStart>
struct SetSpan {
  Lattice<Real> lattice;
  View<GasSpan*> spans;
  View<GasSetting*> settings;
  Real slope;
  int parity;

  KOKKOS_FUNCTION void operator()(int item) const {
    const GasSpan span = spans(item);
    const GasSetting setting = settings(span.region);
    const Planes<Real> at = lattice.row(span.row);
    const PlaneRow<Real> beta = lattice.gas.pressure.row(span.row), load = lattice.gas.load.row(span.row),
                         u = lattice.gas.swelling.row(span.row), s = lattice.gas.last.row(span.row);
    const PopulationRow<Real> g = lattice.populations.row(parity, span.row);
    const auto pressure = Real(setting.pressure), removed = Real(setting.removed);
    const auto origin = Real(span.anchor + setting.centre - 0.5);
    const Real fall = slope;
#if !defined(__clang__) && !defined(__NVCC__)
#pragma omp simd
#endif
    for (int z = span.columns.begin; z < span.columns.end; ++z) {
      beta[z] = pressure;
      load[z] = pressure - fall * (Real(z) - origin);
      u[z] = IsStart ? 0 : -2 * s[z];
      Real rise = -removed * (1 - at.share[z]) / at.density[z];
      if constexpr (IsStart) {
        const Real left = at.ahead[z] < Real(purest_gas) ? 0 : at.density[z] * (at.pressure[z] + rise);
        at.density[z] = density_at(at.share[z], left, at.fluids);
        rise = left / at.density[z] - at.pressure[z];
      }
      at.pressure[z] += rise;
      const Real axial = Real(3 * weight(1)) * rise, diagonal = Real(3 * weight(0)) * rise;
      g.at[0][z] += diagonal, g.at[2][z] += diagonal, g.at[6][z] += diagonal, g.at[8][z] += diagonal;
      g.at[1][z] += axial, g.at[3][z] += axial, g.at[5][z] += axial, g.at[7][z] += axial;
      g.at[resting][z] += 4 * (axial + diagonal);
    }
  }
};

template <class Real>
struct ClearSpan {
  Plane<Real> plane;
  View<GasSpan*> spans;

  KOKKOS_FUNCTION void operator()(int item) const {
    const GasSpan span = spans(item);
    const PlaneRow<Real> values = plane.row(span.row);
    for (int z = span.columns.begin; z < span.columns.end; ++z) values[z] = 0;
  }
};

}  // namespace axilb::detail::two_fluid
