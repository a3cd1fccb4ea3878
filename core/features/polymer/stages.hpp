/// The polymer's stages before and after that of the nodes.
#pragma once

#include "features/polymer/planes.hpp"
#include "lattice/link_list.hpp"
#include "models/two_fluid/node_stage.hpp"
#include "models/two_fluid/sides/side_ghosts.hpp"

namespace axilb::detail::two_fluid {

/// The flow stretches the polymer, and it relaxes. Writes ψ̃ and τ. Both are 0 where the interface's profile has ended.
template <class Number>
struct StretchStage {
  static constexpr const char* label = "axilb::polymer::stretch";
  static constexpr bool vectorises = true;

  Lattice<Number> lattice;
  PolymerLattice<Number> polymer;
  ThreadCore<Number> core;
  Purity purity;

  struct Cells {
    const StretchStage& stage;
    const Step& step;
    int row;
    Planes<Number> at;
    PolymerRow<Number> in;
    PolymerConstants<Number> constants;
    const Number* thread;  ///< x, by which a thin thread takes the stretch over; null beyond its core

    template <class Column, class Real = RealAt<Number, Column>>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Conformation<Real> stretch(Column z) const {
      const Vec<Real> own{at.velocity_z[z], at.velocity_r[z]};
      const Cross<Real> u = in.beside(at.velocity_z, z, -own.z), v = in.beside(at.velocity_r, z, -own.r);
      return stretched<Real>({in.state.s[z], in.state.d[z], in.state.c[z], in.state.o[z]},
                             {{u.east, v.east}, {u.west, v.west}, {u.north, v.north}, {u.south, v.south}},
                             own.r * at.inverse_radius,
                             thread == nullptr ? Real(0.5) : Real(0.5) * (1 - load(thread, z)));
    }

    template <class Column, class Real>
    [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Loaded<Real> relax(Column z, const Conformation<Real>& psi) const {
      const Real share = at.share[z];
      return load_and_relax<Real>(
          psi, thread == nullptr ? share : share + surplus_of<Real>(load(thread, z), at.ahead[z], share),
          at.inverse_radius, constants);
    }

    template <class Column, class Real>
    KOKKOS_FORCEINLINE_FUNCTION void keep(Column z, const Loaded<Real>& node) const {
      const auto is_dry = at.share[z] == 0;
      const auto put = [&](const PlaneRow<Number>& field, Real value) { field.set(z, select(is_dry, Real(0), value)); };
      put(in.relaxed.s, node.relaxed.s), put(in.relaxed.d, node.relaxed.d);
      put(in.relaxed.c, node.relaxed.c), put(in.relaxed.o, node.relaxed.o);
      in.stress.zz.set(z, node.stress.zz), in.stress.rr.set(z, node.stress.rr);
      in.stress.zr.set(z, node.stress.zr), in.stress.hoop.set(z, node.stress.hoop);
    }

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { keep(z, relax(z, stretch(z))); }

    /// Gas that was calm in the last step too has been cleared then.
    void along(Interval columns) const {
      const PurityRow flags = stage.purity.row(row);
      for_each_run<Number>(columns, flags.calm, flags.constant, [&](Filling filling, Interval run) {
        if (filling != Filling::light) stage.wet_run(step, row, run);
      });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {*this,          step,           j,
            lattice.row(j), polymer.row(j), polymer.constants.in_steps_of(Number(step.duration)),
            core.weights(j)};
  }

  [[gnu::noinline, gnu::flatten]] void wet_run(const Step& step, int j, Interval columns) const {
    const Cells nodes = row(step, j);
    overlap_packs<Number>(
        columns, [&](auto z) { return nodes.stretch(z); }, [&](auto z, const auto& psi) { return nodes.relax(z, psi); },
        [&](auto z, const auto& node) { nodes.keep(z, node); });
    for_each_run<Number>(columns, purity.row(j).calm, purity.row(j).calm, [&](Filling filling, Interval run) {
      if (filling != Filling::light) return;
      const auto clear = [&](const PlaneRow<Number>& field) { std::fill_n(&field[run.begin], run.count(), Number(0)); };
      clear(nodes.in.state.s), clear(nodes.in.state.d), clear(nodes.in.state.c), clear(nodes.in.state.o);
    });
  }
};

/// The velocity beyond the sides, which the stretch needs.
template <class Number>
struct VelocityGhostStage {
  static constexpr const char* label = "axilb::polymer::velocity_ghosts";

  RowList<SideGhost> links;
  Lattice<Number> lattice;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& /*step*/, const SideGhost& ghost) const {
    const Planes<Number> at = lattice.row(0);
    at.velocity_z(ghost.to) = Number(ghost.signs.z) * at.velocity_z(ghost.home);
    at.velocity_r(ghost.to) = Number(ghost.signs.r) * at.velocity_r(ghost.home);
  }
};

/// ψ̃ and τ beyond the sides, which the nodes need.
template <class Number>
struct PolymerGhostStage {
  static constexpr const char* label = "axilb::polymer::ghosts";

  RowList<SideGhost> links;
  PolymerLattice<Number> polymer;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& /*step*/, const SideGhost& ghost) const {
    const PolymerRow<Number> in = polymer.row(0);
    const auto copy = [&](const PlaneRow<Number>& field, int factor) {
      field(ghost.to) = Number(factor) * field(ghost.home);
    };
    const int mirrored = ghost.signs.z * ghost.signs.r;
    const int kept = ghost.is_inlet ? 0 : 1;  // The liquid enters relaxed.
    copy(in.relaxed.s, kept), copy(in.relaxed.d, kept), copy(in.relaxed.c, kept * mirrored), copy(in.relaxed.o, kept);
    copy(in.stress.zz, 1), copy(in.stress.rr, 1), copy(in.stress.zr, mirrored);
  }
};

/// ∇·τ, from τ on the cell's faces. It is the first force of a step.
template <class Number>
struct PullStage {
  static constexpr const char* label = "axilb::polymer::pull";
  static constexpr bool vectorises = true;

  Lattice<Number> lattice;
  PolymerLattice<Number> polymer;
  Purity purity;
  Plane<Number> force_z, force_r;
  const bool* forces_light;  ///< on the host; another feature may yet say so

  struct Cells {
    PolymerRow<Number> in;
    Vec<PlaneRow<Number>> force;
    Number h;
    const PullStage& stage;
    int row;

    template <class Column>
    KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
      using Real = RealAt<Number, Column>;
      const auto on_faces = [&](const PlaneRow<Number>& field) {
        const Real own = field[z];
        const Cross<Real> x = in.beside(field, z, own);
        const Real half = 0.5;
        return Cross<Real>{half * (own + x.east), half * (own + x.west), half * (own + x.north),
                           half * (own + x.south)};
      };
      const Vec<Real> pull = polymer_force<Real>(on_faces(in.stress.zz), on_faces(in.stress.rr), on_faces(in.stress.zr),
                                                 in.stress.hoop[z], h);
      force.z.set(z, pull.z), force.r.set(z, pull.r);
    }

    void along(Interval columns) const {
      const PurityRow flags = stage.purity.row(row);
      for_each_run<Number>(columns, flags.calm, flags.allowed, [&](Filling filling, Interval run) {
        if (filling != Filling::light || *stage.forces_light) for_each_pack<Number>(run, *this);
      });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& /*step*/, int j) const {
    return {polymer.row(j), {force_z.row(j), force_r.row(j)}, lattice.row(j).inverse_radius / 2, *this, j};
  }
};

/// After the nodes: the flux of φ carries ψ̃ along, which gives the new ψ.
template <class Number>
struct CarryStage {
  static constexpr const char* label = "axilb::polymer::carry";
  static constexpr bool vectorises = true;

  Lattice<Number> lattice;
  PolymerLattice<Number> polymer;
  Purity purity;

  struct Cells {
    Planes<Number> at;
    PolymerRow<Number> in;
    const Purity& purity;
    int row;

    template <class Visit>
    KOKKOS_FORCEINLINE_FUNCTION void for_each_plane(const Visit& visit) const {
      visit(in.relaxed.s, in.state.s), visit(in.relaxed.d, in.state.d);
      visit(in.relaxed.c, in.state.c), visit(in.relaxed.o, in.state.o);
    }

    /// The diagonal links count with the faces: by themselves they would diffuse across the flow.
    template <class Column>
    KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
      using Real = RealAt<Number, Column>;
      const Nine<Real> f = outwards(at.carried, z);
      const Real middle = 1 / at_least(Real(0.01), Real(at.fraction[z]));
      const Real inner = middle * (1 - at.inverse_radius / 2), outer = middle * (1 + at.inverse_radius / 2);
      const Cross<Real> out{mul_add(inner, f[2], mul_add(middle, f[5], outer * f[8])),
                            mul_add(inner, f[0], mul_add(middle, f[3], outer * f[6])), outer * (f[6] + f[7] + f[8]),
                            inner * (f[0] + f[1] + f[2])};
      constexpr double undiffused = 0.95;  // the share of the upwind scheme's diffusion that is taken back
      constexpr int onset = 30;            // in full from the share 1/30 of liquid on
      const Real chi = Real(undiffused / 2) * at_most(Real(1), Real(onset * at.share[z]));
      for_each_plane([&](const PlaneRow<Number>& from, const PlaneRow<Number>& to) {
        const Real own = from[z];
        const Cross<Real> x = in.beside(from, z);
        to.set(z, own + (brought(out.east, x.east - own, out.west, x.west - own, chi) +
                         brought(out.north, x.north - own, out.south, x.south - own, chi)));
      });
    }

    /// In the gas alone, ψ stays 0.
    void along(Interval columns) const {
      const PurityRow flags = purity.row(row);
      for_each_run<Number>(columns, flags.calm, flags.allowed, [&](Filling filling, Interval run) {
        if (filling != Filling::light) for_each_pack<Number>(run, *this);
      });
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& /*step*/, int j) const {
    return {lattice.row(j), polymer.row(j), purity, j};
  }
};

}  // namespace axilb::detail::two_fluid
