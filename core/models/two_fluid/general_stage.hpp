/// The stage of the nodes, where features exert a force or change the liquid's viscosity.
#pragma once

#include "models/two_fluid/node_stage.hpp"
#include "models/two_fluid/rheology.hpp"

namespace axilb::detail::two_fluid {

/// What features can hand to the nodes. However many they are, the nodes have one kernel for them.
template <class Number>
struct Hooks {
  bool has_force = false;
  bool forces_light = false;           ///< or else the force is 0, and need not be written, within the light fluid
  Plane<Number> force_z{}, force_r{};  ///< per volume
  View<Number*> viscosities{};         ///< the heavy fluid's, over `stress_octaves`; empty if it is constant
  bool carries = false;                ///< F carries a field, so the heavy fluid must never count as settled

  [[nodiscard]] bool are_used() const { return has_force || viscosities.extent(0) > 0 || carries; }
};

/// y = [g (3ν + ½)]² at the shear rate g = √(2D:D). The trace in the plane stands for the rate around the axis.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real squared_stress(const Arrival<Real>& now) {
  const Tensor<Real> n = viscous_stress(now);
  const Real sum = n.zz + n.rr;
  const Real normal = n.zz - n.rr;
  return mul_add(Real(9.0 / 4), mul_add(3 * sum, sum, normal * normal), 9 * n.zr * n.zr);
}

template <class Number>
struct GeneralStage {
  static constexpr const char* label = "axilb::two_fluid::general_nodes";
  static constexpr bool vectorises = true;

  NodeStage<Number> nodes;
  Hooks<Number> hooks;
  OctaveTable<Number> viscosity{stress_octaves, hooks.viscosities.extent(0) > 0 ? hooks.viscosities.data() : nullptr};

  struct Cells {
    typename NodeStage<Number>::Cells plain;
    Vec<PlaneRow<Number>> force;
    const GeneralStage& stage;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const {
      update(z, [](const auto& /*content*/, const auto& /*material*/) {});
    }

    /// The acceleration enters in two halves, so that v is 0 in a liquid at rest.
    template <class Column, class Note>
    KOKKOS_FORCEINLINE_FUNCTION void update(Column z, const Note& note) const {
      using Real = RealAt<Number, Column>;
      const Vec<Real> kick = stage.hooks.has_force ? half_acceleration(z) : Vec<Real>{0, 0};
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
      plain.send(z, after, third_share(node.rates, plain.at.fluids));
    }

    template <class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Vec<Real> half_acceleration(Column z) const {
      const Real scale = Real(0.5) / plain.at.density[z];
      return {scale * force.z[z], scale * force.r[z]};
    }

    /// The light fluid alone takes the short formulas, if nothing acts on it.
    void along(Interval columns) const {
      if (stage.hooks.forces_light) return stage.full_run(plain.step, plain.row, columns);
      const PurityRow flags = stage.nodes.purity.row(plain.row);
      for_each_run<Number>(columns, flags.calm, flags.allowed, [&](Filling filling, Interval run) {
        if (filling == Filling::light) return plain.along(run);
        stage.full_run(plain.step, plain.row, run);
      });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    if (!hooks.has_force) return {nodes.row(step, j), {}, *this};
    return {nodes.row(step, j), {hooks.force_z.row(j), hooks.force_r.row(j)}, *this};
  }

  [[gnu::noinline, gnu::flatten]] void full_run(const Step& step, int j, Interval columns) const {
    const Cells cells = row(step, j);
    const Settling<Number> settling = nodes.settling(j, !hooks.carries);
    for_each_pack<Number>(columns, [&](auto z) {
      cells.update(z, [&](const auto& content, const auto& material) { settling.note(z, content, material); });
    });
  }
};

}  // namespace axilb::detail::two_fluid
