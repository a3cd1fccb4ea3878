/// ψ and the collision as one stage of the fused schedule.
#pragma once

#include "models/shan_chen/collide_stage.hpp"
#include "models/shan_chen/potential_stage.hpp"

namespace axilb::detail {

template <class Potential, class Number>
struct OnePassStage {
  using Real = Number;
  static constexpr int planes = 1;
  static constexpr int ahead = 1;

  PotentialStage<Potential, Real> potential;
  Collision<Potential, Real> collision;
  bool is_plain;
  int first_sponge_column;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real stored(Cell cell, int /*plane*/) const {
    return potential.lattice.potential(cell);
  }

  KOKKOS_FORCEINLINE_FUNCTION void find(const Step& step, Cell cell, const Nearby<Real>& psi) const {
    auto row = potential.row(step, cell.row);
    row.psi.values = psi.here;
    row(cell.column);
  }

  KOKKOS_FORCEINLINE_FUNCTION void finish(const Step& step, Cell cell, const Nearby<Real>& psi) const {
    const int z = cell.column;
    const Nine<Real> around{{psi.below[z - 1], psi.below[z], psi.below[z + 1],  //
                             psi.here[z - 1], psi.here[z], psi.here[z + 1],     //
                             psi.above[z - 1], psi.above[z], psi.above[z + 1]}};
    const auto update = [&](const auto& row) { row.send(z, row.relaxed(z, row.conditions(z, around))); };
    if (z >= first_sponge_column) return update(collision.template row<Form::varied>(step, cell.row));
    if (is_plain) return update(collision.template row<Form::plain>(step, cell.row));
    update(collision.template row<Form::general>(step, cell.row));
  }
};

}  // namespace axilb::detail
