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

  double thickening = 0.0;  ///< the heavy fluid's viscosity has the factor exp(thickening · thickener)
  Plane<Number> thickener{};

  [[nodiscard]] bool are_used() const { return has_force || thickening != 0 || viscosities.extent(0) > 0 || carries; }
};

/// y = [γ̇ (3ν + ½)]² at the shear rate γ̇ = √(2D:D). The trace in the plane stands for the rate around the axis.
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

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { update_node(*this, z); }

    /// The acceleration enters in two halves, so that v is 0 in a liquid at rest. The force's planes keep it between.
    template <class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Filled<Real> begin(Column z) const {
      Filled<Real> node = plain.begin(z);
      if (!stage.hooks.has_force) return node;
      const Real scale = Real(0.5) / plain.at.density[z];
      const Vec<Real> kick{scale * force.z[z], scale * force.r[z]};
      force.z.set(z, kick.z), force.r.set(z, kick.r);
      Vec<Real>& v = node.now.velocity;
      v = {clamped(v.z + kick.z, Real(top_speed)), clamped(v.r + kick.r, Real(top_speed))};
      return node;
    }

    template <class Column, class Real>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Weighed<Real> weigh(Column z, const Filled<Real>& node) const {
      Real liquid =
          stage.viscosity.empty() ? Real(plain.at.fluids.heavy_viscosity) : stage.viscosity(squared_stress(node.now));
      if (stage.hooks.thickening != 0) {
        const Real exponent = Real(Number(stage.hooks.thickening)) * stage.hooks.thickener.row(plain.row)[z];
        liquid = liquid * exponential(clamped(exponent, Real(20)));
      }
      return plain.weigh(z, node.now, node.ahead, liquid);
    }

    template <class Column, class Real>
    KOKKOS_FORCEINLINE_FUNCTION void finish(Column z, const Filled<Real>& node, const Weighed<Real>& fluid) const {
      Shares<Real> after = collide<Real>(node.now, fluid.material.pressure, fluid.rates, plain.h());
      if (stage.hooks.has_force) after.j = {after.j.z + force.z[z], after.j.r + force.r[z]};
      plain.keep(z, node.now.velocity, fluid.material.pressure);
      plain.send(z, after, third_share(fluid.rates, plain.at.fluids));
    }

    /// The light fluid alone takes the short formulas, if nothing acts on it.
    void along(Interval columns) const {
      const PurityRow flags = stage.nodes.purity.row(plain.row);
      for_each_batch<Number>(columns, [&](Interval part) {
        PackList<Number> packs;
        for_each_run<Number>(part, flags.calm, flags.allowed, [&](Filling filling, Interval run) {
          const bool is_free = filling == Filling::light && !stage.hooks.forces_light;
          is_free ? stage.nodes.skim(plain.step, plain.row, filling, run) : packs.add(run);
        });
        if (!packs.empty()) stage.full_run(plain.step, plain.row, packs);
      });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    if (!hooks.has_force) return {nodes.row(step, j), {}, *this};
    return {nodes.row(step, j), {hooks.force_z.row(j), hooks.force_r.row(j)}, *this};
  }

  [[gnu::noinline, gnu::flatten]] void full_run(const Step& step, int j, const PackList<Number>& packs) const {
    update_packs(row(step, j), packs, nodes.settling(j, !hooks.carries));
  }
};

}  // namespace axilb::detail::two_fluid
