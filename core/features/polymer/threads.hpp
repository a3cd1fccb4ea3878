/// The polymer in a thread that is thinner than the interface. There a column's stretch follows from its cross-section.
/// docs/inks.md has the equations, in the same symbols.
#pragma once

#include "features/polymer/planes.hpp"
#include "features/thin_threads/lines.hpp"

namespace axilb::detail::two_fluid {

/// Before the stretch: ψ from the X and Y that the thread's flow has brought.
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
    for (int j = 0; j < core_rows; ++j) {
      const Real x = select(share.row(j)[z] == 0, Real(0), is_known * lines[Core::weight + j][z]);
      const auto towards = [&](const PlaneRow<Number>& field, Real target) {
        const Real own = field[z];
        field.set(z, select(x > 0, mul_add(x, target - own, own), own));
      };
      const Conformation<PlaneRow<Number>> psi = polymer.row(j).state;
      towards(psi.s, Real(0.5) * (along + around)), towards(psi.d, Real(0.5) * (along - around));
      towards(psi.c, Real(0)), towards(psi.o, around);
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
    Real wet = Real(1e-12), along = 0, around = 0, tension = lines[Core::tension][z];
    for (int j = 0; j < core_rows; ++j) {
      const PolymerRow<Number> in = polymer.row(j);
      const Real ring = Number(2 * j + 1);
      // Beyond the profile's end ψ is 0, and would wear the means down from step to step.
      const Real liquid = ring * at_least(Real(0), lines[Core::hanging + j][z] - Real(trace));
      wet = wet + liquid;
      along = mul_add(liquid, in.relaxed.s[z] + in.relaxed.d[z], along);
      around = mul_add(liquid, in.relaxed.o[z], around);
      if (!is_carried) continue;
      const Real x = lines[Core::weight + j][z];
      tension = mul_add(ring * x, in.stress.zz[z] - in.stress.rr[z], tension);
      const auto relieve = [&](const PlaneRow<Number>& stress) { stress.set(z, (1 - x) * stress[z]); };
      relieve(in.stress.zz), relieve(in.stress.rr), relieve(in.stress.zr), relieve(in.stress.hoop);
    }
    const Real log_area = log_of_ratio(lines[Core::area][z], Real(1));
    const Real is_free = lines[Lines::is_free][z];
    lines[Core::tension].set(z, tension);
    lines.state.row(kept::along).set(z, is_free * mul_add(Real(2), log_area, along / wet));
    lines.state.row(kept::around).set(z, is_free * (around / wet - log_area));
    lines.state.row(kept::is_known).set(z, is_free);
  }

  KOKKOS_FORCEINLINE_FUNCTION void after(Interval /*columns*/) const {}
};

}  // namespace axilb::detail::two_fluid
