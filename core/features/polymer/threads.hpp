/// The polymer in a thread that is thinner than the interface. There a column's stretch follows from its cross-section.
/// docs/inks.md has the equations, in the same symbols.
#pragma once

#include "features/polymer/planes.hpp"
#include "features/thin_threads/lines.hpp"

namespace axilb::detail::two_fluid {

/// ψ is evened out across a thread that is thinner than this, in cells, and where φ is below that.
constexpr double thickest_even = 2.5;
constexpr double tail_of_profile = 1.0 / 30;

/// ψ_zz and ψ_θθ.
template <class Real>
struct ThreadStretch {
  Real along, around;
};

/// The means over a column's liquid. Beyond the profile's end ψ is 0, and would wear them down from step to step.
template <class Real, class Number, class Column, class RowOf>
KOKKOS_FORCEINLINE_FUNCTION ThreadStretch<Real> mean_stretch(const ThreadLines<Number>& lines, Column z,
                                                             const RowOf& row_of) {
  Real wet = Real(1e-12), along = 0, around = 0;
  for (int j = 0; j < core_rows; ++j) {
    const Conformation<PlaneRow<Number>> psi = row_of(j);
    const Real liquid = Number(2 * j + 1) * at_least(Real(0), lines[ThreadCore<Number>::hanging + j][z] - Real(trace));
    wet = wet + liquid;
    along = mul_add(liquid, psi.s[z] + psi.d[z], along);
    around = mul_add(liquid, psi.o[z], around);
  }
  return {along / wet, around / wet};
}

/// Before the stretch: ψ from the X and Y that the thread's flow has brought. A thread that is still some cells thick
/// keeps its profile of ψ, without which its root would hold a sixth less tension.
template <class Scalar>
struct StretchColumns {
  using Number = Scalar;
  using Lines = ThreadLines<Number>;
  using Core = ThreadCore<Number>;
  static constexpr const char* label = "axilb::polymer::thread_stretch";

  Lines lines;
  PolymerLattice<Number> polymer;
  Plane<Number> velocity, share;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void at(Column z) const {
    const Real is_known = lines[int{Lines::old} + kept::is_known][z];
    if (!is_any_positive<Real>(is_known * lines[Core::strength][z])) return;
    const Real speed = velocity.row(0)[z];
    const auto brought = [&](int row) {
      const auto values = lines[Lines::old + row].around(z);
      const Real own = values[resting];
      return mul_add(at_least(Real(0), -speed), values[5] - own,
                     mul_add(at_least(Real(0), speed), values[3] - own, own));
    };
    const Real log_area = log_of_ratio(lines[Core::area][z], Real(1));
    const Real along = mul_less(Real(2), log_area, brought(kept::along)), around = brought(kept::around) + log_area;
    const ThreadStretch<Real> mean = mean_stretch<Real>(lines, z, [&](int j) { return polymer.row(j).state; });
    const auto radii = lines[Lines::radius].around(z);  // The root of a thin thread would be unstable with a profile.
    const Real is_thin = unit(Real(thickest_even) - at_most(radii[resting], at_most(radii[3], radii[5])));
    for (int j = 0; j < core_rows; ++j) {
      const Real x = select(share.row(j)[z] == 0, Real(0), is_known * lines[Core::weight + j][z]);
      const Real evens =
          at_least(is_thin, unit(mul_less(Real(1 / tail_of_profile), lines[Core::hanging + j][z], Real(1))));
      const auto move = [&](const PlaneRow<Number>& field, Real from, Real to) {
        const Real own = field[z];
        field.set(z, select(x > 0, mul_add(x, to - mul_add(evens, own - from, from), own), own));
      };
      const Conformation<PlaneRow<Number>> psi = polymer.row(j).state;
      move(psi.s, Real(0.5) * (mean.along + mean.around), Real(0.5) * (along + around));
      move(psi.d, Real(0.5) * (mean.along - mean.around), Real(0.5) * (along - around));
      move(psi.c, Real(0), Real(0)), move(psi.o, mean.around, around);
    }
  }

  KOKKOS_FORCEINLINE_FUNCTION void after(Interval /*columns*/) const {}
};

/// After the relaxation: the new X and Y. The thread's tension takes the stress over from the nodes.
template <class Scalar>
struct TensionOfColumns {
  using Number = Scalar;
  using Lines = ThreadLines<Number>;
  using Core = ThreadCore<Number>;
  static constexpr const char* label = "axilb::polymer::thread_tension";

  Lines lines;
  PolymerLattice<Number> polymer;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void at(Column z) const {
    const bool is_carried = is_any_positive<Real>(lines[Core::strength][z]);
    const ThreadStretch<Real> mean = mean_stretch<Real>(lines, z, [&](int j) { return polymer.row(j).relaxed; });
    Real tension = lines[Core::tension][z];
    for (int j = 0; is_carried && j < core_rows; ++j) {
      const PolymerRow<Number> in = polymer.row(j);
      const Real ring = Number(2 * j + 1);
      const Real x = lines[Core::weight + j][z];
      tension = mul_add(ring * x, in.stress.zz[z] - in.stress.rr[z], tension);
      const auto relieve = [&](const PlaneRow<Number>& stress) { stress.set(z, (1 - x) * stress[z]); };
      relieve(in.stress.zz), relieve(in.stress.rr), relieve(in.stress.zr), relieve(in.stress.hoop);
    }
    const Real log_area = log_of_ratio(lines[Core::area][z], Real(1));
    const Real is_free = lines[Lines::is_free][z];
    lines[Core::tension].set(z, tension);
    lines.state.row(kept::along).set(z, is_free * mul_add(Real(2), log_area, mean.along));
    lines.state.row(kept::around).set(z, is_free * (mean.around - log_area));
    lines.state.row(kept::is_known).set(z, is_free);
  }

  KOKKOS_FORCEINLINE_FUNCTION void after(Interval /*columns*/) const {}
};

}  // namespace axilb::detail::two_fluid
