/// The stage of the nodes, for a liquid that thins or holds a polymer.
#pragma once

#include "models/two_fluid/inks/polymer_lattice.hpp"
#include "models/two_fluid/node_stage.hpp"

namespace axilb::detail::two_fluid {

/// y = [g (3ν + ½)]² at the shear rate g = √(2D:D). The trace in the plane stands for the rate around the axis.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real squared_stress(const Arrival<Real>& now) {
  const Tensor<Real> n = viscous_stress(now);
  const Real sum = n.zz + n.rr;
  const Real normal = n.zz - n.rr;
  return mul_add(Real(9.0 / 4), mul_add(3 * sum, sum, normal * normal), 9 * n.zr * n.zr);
}

template <class Number>
struct InkStage {
  static constexpr const char* label = "axilb::two_fluid::ink_nodes";
  static constexpr bool vectorises = true;

  NodeStage<Number> nodes;
  OctaveTable<Number> viscosity;  ///< empty unless the liquid thins
  PolymerLattice<Number> polymer;
  bool has_polymer;

  struct Cells {
    typename NodeStage<Number>::Cells plain;
    PolymerRow<Number> in;
    const InkStage& stage;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      update(z, [](const auto& /*content*/, const auto& /*material*/) {});
    }

    /// The polymer's acceleration enters in two halves, so that v is 0 in a liquid at rest.
    template <class Column, class Note>
    KOKKOS_FORCEINLINE_FUNCTION void update(Column z, const Note& note) const {
      using Real = RealAt<Number, Column>;
      const Vec<Real> kick = stage.has_polymer ? half_acceleration(z) : Vec<Real>{0, 0};
      Arrival<Real> now = plain.arrive(z);
      const Content<Real> content = plain.fill(z, now.outflow);
      Vec<Real>& v = now.velocity;
      v = {clamped(v.z + kick.z, Real(top_speed)), clamped(v.r + kick.r, Real(top_speed))};
      const Real liquid =
          stage.viscosity.empty() ? Real(plain.at.fluids.heavy_viscosity) : stage.viscosity(squared_stress(now));
      const Weighed<Real> node = plain.weigh(z, now, content.ahead, liquid);
      note(content, node.material);
      Shares<Real> after = collide<Real>(now, node.material.pressure, node.rates, plain.h());
      after.j = {after.j.z + kick.z, after.j.r + kick.r};
      plain.keep(z, v, node.material.pressure);
      plain.send(z, after, node.rates.bulk);
    }

    template <class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Vec<Real> half_acceleration(Column z) const {
      const auto on_faces = [&](const PlaneRow<Number>& field) {
        const Real own = field[z];
        const Cross<Real> x = in.beside(field, z, own);
        const Real half = 0.5;
        return Cross<Real>{half * (own + x.east), half * (own + x.west), half * (own + x.north),
                           half * (own + x.south)};
      };
      const Vec<Real> force = polymer_force<Real>(on_faces(in.stress.zz), on_faces(in.stress.rr),
                                                  on_faces(in.stress.zr), in.stress.hoop[z], plain.h());
      const Real scale = Real(0.5) / plain.at.density[z];
      return {scale * force.z, scale * force.r};
    }

    /// The gas alone takes the short formulas.
    void along(Interval columns) const {
      const PurityRow flags = stage.nodes.purity.row(plain.row);
      for_each_run<Number>(columns, flags.calm, flags.allowed, [&](Filling filling, Interval run) {
        if (filling == Filling::light) return plain.along(run);
        stage.liquid_run(plain.step, plain.row, run);
      });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {nodes.row(step, j), has_polymer ? polymer.row(j) : PolymerRow<Number>{}, *this};
  }

  /// A polymer is carried by F, so its liquid must never count as settled.
  [[gnu::noinline, gnu::flatten]] void liquid_run(const Step& step, int j, Interval columns) const {
    const Cells cells = row(step, j);
    const Settling<Number> settling = nodes.settling(j, !has_polymer);
    for_each_pack<Number>(columns, [&](auto z) {
      cells.update(z, [&](const auto& content, const auto& material) { settling.note(z, content, material); });
    });
  }
};

}  // namespace axilb::detail::two_fluid
