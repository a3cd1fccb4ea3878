/// The polymer's planes.
#pragma once

#include "features/polymer/equations.hpp"
#include "models/two_fluid/lattice.hpp"
#include "models/two_fluid/walls/walls.hpp"

namespace axilb::detail::two_fluid {

template <class Number>
struct PolymerRow {
  using Field = PlaneRow<Number>;

  Conformation<Field> state;    ///< ψ
  Conformation<Field> relaxed;  ///< ψ̃, within a step
  PolymerStress<Field> stress;
  Field walls;  ///< 1 in walls, where the velocity and the stress stay 0

  template <class Column, class Real = RealAt<Number, Column>>
  static KOKKOS_FORCEINLINE_FUNCTION Cross<Real> beside(const Field& field, Column z) {
    const auto values = field.around(z);
    return {values[5], values[3], values[7], values[1]};
  }

  /// The same, where a wall counts as having this value.
  template <class Column, class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Cross<Real> beside(const Field& field, Column z, Real in_walls) const {
    const Cross<Real> x = beside(field, z);
    const Cross<Real> wall = beside(walls, z);
    return {mul_add(wall.east, in_walls, x.east), mul_add(wall.west, in_walls, x.west),
            mul_add(wall.north, in_walls, x.north), mul_add(wall.south, in_walls, x.south)};
  }
};

template <class Number>
class PolymerLattice {
 public:
  /// The first of its planes that last, and the first and the last of the others.
  PolymerLattice(const CellMap& cells, const Plane<Number>& state, const Plane<Number>& scratch,
                 const CellArray<Number>& walls)
      : constants(std::get<TwoFluid>(cells.setup().fluid).polymer),
        state_(state),
        scratch_(scratch),
        spacing_(row_pitch(cells.nz(), sizeof(Number))) {
    for (int j = -1; j <= cells.partition().rows && cells.nz() > 0; ++j) {
      std::vector<Number> line;
      for (int z = -1; z <= cells.nz(); ++z) line.push_back(is_wall(cells, {j, z}) ? 1 : 0);
      overwrite(walls.values, walls.offsets[0][0] + j * walls.pitch() - 1, line.data(), line.size());
    }
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION PolymerRow<Number> row(int j) const {
    const auto in = [spacing = spacing_](PlaneRow<Number> first, int k) {
      return PlaneRow<Number>{first.values + k * spacing, first.pitch};
    };
    const PlaneRow<Number> s = state_.row(j), t = scratch_.row(j);
    return {{s, in(s, 1), in(s, 2), in(s, 3)},
            {t, in(t, 1), in(t, 2), in(t, 3)},
            {in(t, 4), in(t, 5), in(t, 6), in(t, 7)},
            in(t, 8)};
  }

  PolymerConstants<Number> constants;

 private:
  Plane<Number> state_, scratch_;
  std::ptrdiff_t spacing_ = 0;
};

}  // namespace axilb::detail::two_fluid
