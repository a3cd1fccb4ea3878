/// The perturbation's planes beside the flow's, so that the model's formulas can read both as dual numbers.
#pragma once

#include "lattice/shared_lines.hpp"
#include "models/two_fluid/lattice.hpp"
#include "models/two_fluid/purity.hpp"
#include "support/dual.hpp"

namespace axilb::detail::two_fluid::azimuthal {

/// The planes beyond those that the model has itself. They follow each other in memory.
namespace own {
enum Kept { populations = 0, round = directions, stress_z, stress_r, viscosity, kept };  ///< ⟨f*⟩, u, τ and ν
enum Scratch { smooth = scratch_planes, drift, scratch };                                ///< K and A₀
}  // namespace own

/// Stores all lanes at once if it may.
template <class Number, class Column>
KOKKOS_FORCEINLINE_FUNCTION void put(const PlaneRow<Number>& row, Column z, RealAt<Number, Column> value) {
  if constexpr (!std::is_same_v<Column, int> && vector_bytes < cache_line) {
    if (z.chosen == z.all) return row.set(Lanes<Number>{z.first}, value);
  }
  row.set(z, value);
}

/// A row of one of the flow's planes with its slopes. Only those are written.
template <class Number>
struct DualRow {
  PlaneRow<Number> value, slope;

  template <class Column>
  struct Around {
    const DualRow& row;
    Column z;

    KOKKOS_FORCEINLINE_FUNCTION auto operator[](int i) const { return row.at({c_r(i), c_z(i)}, z); }
  };

  template <class Column>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Dual<RealAt<Number, Column>> at(Cell x, Column z) const {
    return {value.at(x, z), slope.at(x, z)};
  }
  template <class Column>
  KOKKOS_FORCEINLINE_FUNCTION Dual<RealAt<Number, Column>> operator[](Column z) const {
    return at({0, 0}, z);
  }
  KOKKOS_FORCEINLINE_FUNCTION Dual<Number> operator()(Cell x) const { return at(x, 0); }
  template <class Column>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Around<Column> around(Column z) const {
    return {*this, z};
  }
  template <class Column>
  KOKKOS_FORCEINLINE_FUNCTION void set(Column z, Dual<RealAt<Number, Column>> x) const {
    put(slope, z, x.slope);
  }
};

/// All planes, as seen from the first cell of a row.
template <class Number>
struct Seen {
  using Group = typename Lattice<Number>::Group;

  Planes<Number, DualRow<Number>> at;  ///< the slope of κ is ⟨K⟩
  Group kept, scratch;
  const Lattice<Number>& flow;
  int parity, row;

  /// What a node has sent in a direction.
  template <class Column>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Dual<RealAt<Number, Column>> sent(int i, Cell x, Column z) const {
    return {load(&flow.populations.leaving(parity, i, {row + x.row, x.column}), z),
            kept(own::populations + i).at(x, z)};
  }

  /// τ′ of a node's own link along z or along r. The perturbation needs no δ, so it lies in those planes.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION PlaneRow<Number> next_stress(int c) const {
    return at.shift[c - first_own_link].slope;
  }
};

template <class Number>
struct Perturbation {
  Lattice<Number> flow, slopes;
  Plane<Number> kept;                ///< the first of its own
  SharedLines<Number> floors, ramp;  ///< as for NodeStage
  SharedLines<Number> near_wall;     ///< 1 there, and else 0
  int wavenumber;
  Number first_radius;  ///< of the rank's row 0
  int axis_row;         ///< as for ShapeStage

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Seen<Number> row(int parity, int j) const {
    const Pairs state{flow.state_row(j), slopes.state_row(j)}, fluxes{flow.flux_row(j), slopes.flux_row(j)};
    return {flow.template named<DualRow<Number>>(j, state, fluxes),
            {kept.row(j), flow.spacing()},
            fluxes.slopes,
            flow,
            parity,
            j};
  }

  /// k, half-way between two rows or in one.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number waves_between(int lower, int upper) const {
    const Number radius = first_radius + Number(lower + upper) / 2;
    return at_most(Number(radius < 1 ? 2 : 1), Number(wavenumber) / radius);
  }

  /// The factor of the slopes in an image across the axis.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number sign_across_axis() const { return wavenumber % 2 == 0 ? 1 : -1; }

  struct Pairs {
    typename Lattice<Number>::Group values, slopes;

    KOKKOS_FORCEINLINE_FUNCTION DualRow<Number> operator()(int k) const { return {values(k), slopes(k)}; }
  };
};

/// A stage on the cells. `Work::at(seen, z, is_calm)` takes one column or a pack, and may leave out work on an
/// interface if the flow has found none near.
template <class Number, class Work>
struct OnCells {
  static constexpr const char* label = Work::label;
  static constexpr bool vectorises = true;

  Perturbation<Number> wave;
  Purity purity;

  struct Cells {
    Seen<Number> seen;
    Work work;
    const Purity& purity;

    KOKKOS_FORCEINLINE_FUNCTION void operator()(int z) const { work.at(seen, z, false); }

    /// One kind of pack serves all, which halves the time to compile it.
    void along(Interval columns) const {
      constexpr int count = Lanes<Number>::count;
      const LaneBits* calm = purity.row(seen.row).calm;
      for (int first = columns.begin & -count; first < columns.end; first += count) {
        const auto z = lanes_within<Number>(first, columns);
        const LaneBits flags = calm[first / count];
        work.at(seen, z, ((flags | flags >> heavy_shift) & z.chosen) == z.chosen);
      }
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cells row(const Step& step, int j) const {
    return {wave.row(step.parity, j), Work(wave, step, j), purity};
  }
};

}  // namespace axilb::detail::two_fluid::azimuthal
