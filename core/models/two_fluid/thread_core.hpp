/// What the step reads of a thread that is thinner than the interface. A feature writes it, for the rows at the axis.
/// docs/two-fluid.md has the equations, in the same symbols.
#pragma once

#include "lattice/planes.hpp"
#include "models/two_fluid/interface.hpp"

namespace axilb::detail::two_fluid {

constexpr int core_rows = 8;

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION bool is_any_positive(Real value) {
  if constexpr (std::is_arithmetic_v<Real>) {
    return value > 0;
  } else {
    return lanes_of(value > 0) != 0;
  }
}

/// m⁺ − m: within a thread, the density and the viscosity follow φ̂ itself.
template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real surplus_of(Real weight, Real ahead, Real share) {
  return select(share == 0, Real(0), weight * (at_most(Real(1), ahead) - share));
}

/// n_z within a thread, from θ around the node.
template <class Values>
KOKKOS_FORCEINLINE_FUNCTION auto slope_along_thread(const Values& level) {
  return decltype(level[0])(width / 2) * (level[5] - level[3]);
}

template <class Number>
struct ThreadCore {
  /// Each of the first three has a line for every row.
  enum Line {
    hanging = 0,              ///< f*
    weight = core_rows,       ///< x
    surplus = 2 * core_rows,  ///< m⁺ − m
    area = 3 * core_rows,     ///< A
    tension,                  ///< T
    strength,                 ///< u
    lines
  };

  Number* first = nullptr;
  std::ptrdiff_t pitch = 0;
  int rows = 0;  ///< 0 if no thread is carried, or this rank lacks the axis

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION PlaneRow<Number> operator[](int line) const {
    return {first + line * pitch, pitch};
  }

  /// x along a row, or null beyond the core.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION const Number* weights(int row) const {
    return row < rows ? (*this)[weight + row].values : nullptr;
  }

  /// Whether a thread may push on any of a node's own links.
  template <class Column>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION bool is_near(int row, Column z) const {
    const Number* u = (*this)[strength].values;
    return row < rows && is_any_positive<RealAt<Number, Column>>(load(u - 1, z) + load(u, z) + load(u + 1, z));
  }

  /// What a thread adds to the push on the link from a to b, both z columns on: its tension, and its weight.
  template <class Column, class Real = RealAt<Number, Column>>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real push(Cell a, Cell b, Column z, Number c_z,
                                                      const Mixture<Number>& fluids) const {
    if (a.row >= rows || b.row >= rows) return 0;
    const auto at = [&](int line, Cell cell) AXILB_INLINED { return load((*this)[line].values + cell.column, z); };
    if (!is_any_positive<Real>(at(strength, a) + at(strength, b))) return 0;
    const Real held =
        at_least(Real(0), mul_add(Real(0.5), at(hanging + a.row, a) + at(hanging + b.row, b), Real(-trace)));
    const Real pull = 2 * (at(tension, b) - at(tension, a)) / (at(area, a) + at(area, b));
    return mul_add(pull, held, (c_z * fluids.half_weight) * (at(surplus + a.row, a) + at(surplus + b.row, b)));
  }
};

}  // namespace axilb::detail::two_fluid
