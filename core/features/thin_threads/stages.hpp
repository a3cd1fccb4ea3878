/// The two stages of thin threads: each column's sums, and then what follows from those of three columns.
#pragma once

#include "features/thin_threads/lines.hpp"
#include "models/two_fluid/lattice.hpp"

namespace axilb::detail::two_fluid {

constexpr double least_area = 1e-6;

/// f*, A, h and Q.
template <class Scalar>
struct SumColumns {
  using Number = Scalar;
  using Lines = ThreadLines<Number>;
  using Core = ThreadCore<Number>;
  static constexpr const char* label = "axilb::thin_threads::sums";

  Lines lines;
  Plane<Number> ahead;
  int kept_rows;  ///< that are in use

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void at(Column z) const {
    Real hanging = at_least(Real(0), ahead.row(0)[z]);
    Real area = 0, moment = 0;
    for (int j = 0; j < core_rows; ++j) {
      const Number r = Number(j) + Number(0.5);
      hanging = at_least(Real(0), at_most(hanging, ahead.row(j)[z]));
      lines[Core::hanging + j].set(z, hanging);
      area = mul_add(Real(2 * r), hanging, area);
      moment = mul_add(Real(2 * r * r * r), hanging, moment);
    }
    area = at_least(Real(least_area), area);
    lines[Core::area].set(z, area);
    lines[Lines::radius].set(z, square_root(area));
    lines[Lines::spread].set(z, mul_less(Real(0.5), area, moment / area));
    for (int row = kept::radius; row < kept_rows; ++row) lines[Lines::old + row].set(z, lines.state.row(row)[z]);
  }

  KOKKOS_FORCEINLINE_FUNCTION void after(Interval columns) const {
    lines.fill_ghosts(columns, Core::area, 1);
    lines.fill_ghosts(columns, Lines::radius, 2);
    lines.fill_ghosts(columns, Lines::old, kept_rows);
  }
};

/// u, T and x, and the nodes' κ and n_z.
template <class Scalar>
struct CarryColumns {
  using Number = Scalar;
  using Lines = ThreadLines<Number>;
  using Core = ThreadCore<Number>;
  static constexpr const char* label = "axilb::thin_threads::carry";

  Lines lines;
  Lattice<Number> lattice;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void at(Column z) const {
    const auto section = [&](int along) {
      const auto of = [&](int line) { return load(lines[line].values + along, z); };
      return ThreadSection<Real>{of(Core::area), of(Lines::radius), of(Lines::spread), of(int{Lines::old} + kept::grip),
                                 of(int{Lines::old} + kept::handed)};
    };
    const ThreadSection<Real> west = section(-1), own = section(0), east = section(1);
    const Real may_seed = at_most(own.radius - Real(thinnest_thread / 4), Real(thickest_thread) - own.radius);
    const Real beside = west.grip + east.grip;
    const Real was_carried =
        (beside + lines[int{Lines::old} + kept::radius][z]) + (own.grip + lines[Core::strength][z]);
    if (!is_any_positive<Real>(at_least(may_seed, was_carried))) return;  // All would stay 0.

    Real body = 0;
    for (int j = 0; j < core_rows; ++j) {
      const Real hanging = lines[Core::hanging + j][z];
      body = mul_add(Real(Number(2 * j + 1)), share_of(hanging), body);
    }
    const Carried<Real> column = carry(west, own, east, body);
    const Real is_free = lines[Lines::is_free][z];
    const Real strength = is_free * column.strength;
    const Real tension = tension_of(z);
    const bool has_changed = is_any_positive<Real>(strength + lines[Core::strength][z]);
    const Real carried = select(both(strength > 0, own.radius > Real(thinnest_thread)), own.radius, Real(0));
    // Where a thread meets a flat surface, a column may be too thick to be carried and yet too faint to be liquid.
    const auto is_root = both(both(is_free * beside > 0, own.radius > Real(thickest_thread - 0.01)),
                              lines[Core::hanging][z] < Real(0.55));
    lines.state.row(kept::radius).set(z, select(is_root, own.radius, carried));
    lines.state.row(kept::grip).set(z, is_free * column.grip);
    lines.state.row(kept::handed).set(z, is_free * column.handed);
    lines[Core::strength].set(z, strength);
    lines[Core::tension].set(z, (tension * is_free) * column.tension);
    for (int j = 0; has_changed && j < core_rows; ++j)
      amend_node(j, z, strength, column.slender, tension * column.capillary_pressure);
  }

  /// Where it varies, its mean over the interface in the core.
  template <class Column, class Real = RealAt<Number, Column>>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real tension_of(Column z) const {
    const Real plain = lattice.fluids().tension;
    if (!lattice.loads.varies_tension()) return plain;
    Real sum = 0, weights = Real(1e-12);
    for (int j = 0; j < core_rows; ++j) {
      const Real share = lattice.row(j).share[z];
      sum = mul_add(share * (1 - share), lattice.loads.tension.shifted(j)[z] - plain, sum);
      weights = mul_add(share, 1 - share, weights);
    }
    return plain + sum / weights;
  }

  template <class Column, class Real>
  KOKKOS_FORCEINLINE_FUNCTION void amend_node(int j, Column z, Real strength, Real slender,
                                              Real capillary_pressure) const {
    const Planes<Number> node = lattice.row(j);
    const Real ahead = node.ahead[z];
    const Real x = strength * lines[Core::hanging + j][z] / at_least(Real(trace), ahead);
    lines[Core::weight + j].set(z, x);
    lines[Core::surplus + j].set(z, surplus_of<Real>(x, ahead, node.share[z]));
    const auto towards = [&](const PlaneRow<Number>& field, Real share, Real target) {
      const Real own = field[z];
      field.set(z, select(x > 0, mul_add(share, target - own, own), own));
    };
    towards(node.capillary_pressure, x * slender, capillary_pressure + lattice.gas.load.row(j)[z]);
    towards(node.normal_z, x, slope_along_thread(node.level.around(z)));
    if (!lattice.loads.varies_tension()) return;  // The slope of T is the thread's share of Marangoni's stress.
    towards(lattice.loads.normal_stress.shifted(j), x, Real(0));
    towards(lattice.loads.shear_stress.shifted(j), x, Real(0));
  }

  KOKKOS_FORCEINLINE_FUNCTION void after(Interval /*columns*/) const {}
};

}  // namespace axilb::detail::two_fluid
