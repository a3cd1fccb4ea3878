/// The surfactant's planes, and what follows from them before the links.
#pragma once

#include "features/surfactant/equations.hpp"
#include "models/two_fluid/lattice.hpp"

namespace axilb::detail::two_fluid {

/// The planes that last, and those of a step, in the order of FilmRow.
inline constexpr std::array film_state{"coverage_content", "coverage_ahead", "coverage_entered"};
inline constexpr std::array film_scratch{"coverage_value",   "coverage_steepness", "coverage_area",
                                         "coverage_slope_z", "coverage_slope_r",   "coverage_flux_5",
                                         "coverage_flux_6",  "coverage_flux_7",    "coverage_flux_8"};

/// A value at the four corners of a cell.
template <class Real>
struct Corners {
  Real south_west, south_east, north_west, north_east;

  /// From `at(first)`, where `first` is the direction of a corner's lower left cell.
  template <class At>
  static KOKKOS_FORCEINLINE_FUNCTION Corners of(const At& at) {
    return {at(0), at(1), at(3), at(4)};
  }

  template <class Function>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Corners each(const Function& function) const {
    return {function(south_west), function(south_east), function(north_west), function(north_east)};
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real mean() const {
    return Real(0.25) * ((south_west + south_east) + (north_west + north_east));
  }

  /// The slope along (−n_r, n_z).
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real slope_beside(Vec<Real> normal) const {
    const Real rising = north_east - south_west, falling = south_east - north_west;
    return Real(0.5) * mul_less(normal.r, rising + falling, normal.z * (rising - falling));
  }
};

/// Of the four cells around a corner.
template <class Values>
KOKKOS_FORCEINLINE_FUNCTION auto sum_at_corner(const Values& values, int first) {
  return (values[first] + values[first + 1]) + (values[first + 3] + values[first + 4]);
}

template <class Number>
struct FilmRow {
  using Field = PlaneRow<Number>;

  Field amount, ahead, entered;  ///< S, Ŝ, and what the cell has gained from the bulk and through the sides
  Field coverage, steepness;     ///< Γ and χ
  Field area;                    ///< βχ, or 0 beyond the profile
  Vec<Field> slope;              ///< d
  Field flux[own_links];         ///< Ψ

  /// Writes all that Ψ needs of a node, and returns Γ at its corners.
  template <class Column, class Real = RealAt<Number, Column>>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Corners<Real> prepare(const Planes<Number>& at, Column z) const {
    const auto beta = [values = at.ahead.around(z)](int i) { return presence_of<Real>(values[i]); };
    const Nine<Real> presence{{beta(0), beta(1), beta(2), beta(3), beta(4), beta(5), beta(6), beta(7), beta(8)}};
    const auto squared = [&](int first) { return squared_slope_at(at.level.around(z), first); };
    const Corners<Real> corners = Corners<Real>::of([&](int first) {
      return coverage_of<Real>(sum_at_corner(ahead.around(z), first), sum_at_corner(presence, first),
                               steepness_of<Real>(squared(first)));
    });
    const Real own = steepness_of(Corners<Real>::of(squared).mean());
    const Vec<Real> normal{at.normal_z[z], at.normal_r[z]};
    const Real rise = corners.slope_beside(normal);
    coverage.set(z, coverage_of<Real>(ahead[z], presence[resting], own));
    steepness.set(z, own);
    area.set(z, select(presence[resting] > Real(trace), presence[resting] * own, Real(0)));
    slope.z.set(z, -rise * normal.r), slope.r.set(z, rise * normal.z);
    return corners;
  }

  /// The end of a link that lies z columns after this one.
  template <class Column, class Real = RealAt<Number, Column>>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION FilmEnd<Real> end(const Planes<Number>& at, LinkEnd x, Column z) const {
    return {at.profile(x.cell, z, x.direction), load(&amount(x.cell), z), load(&coverage(x.cell), z),
            load(&steepness(x.cell), z),
            along<Real>(x.direction, {load(&slope.z(x.cell), z), load(&slope.r(x.cell), z)})};
  }
};

template <class Number>
struct FilmLattice {
  Plane<Number> state, scratch;  ///< the first of each
  std::ptrdiff_t spacing = 0;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number* flux(const LinkSlot& slot) const {
    return &row(0).flux[0](slot.holder) + slot.link * spacing;
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION FilmRow<Number> row(int j) const {
    const auto in = [by = spacing](PlaneRow<Number> first, int k) {
      return PlaneRow<Number>{first.values + k * by, first.pitch};
    };
    const PlaneRow<Number> s = state.row(j), t = scratch.row(j);
    return {
        s, in(s, 1), in(s, 2), t, in(t, 1), in(t, 2), {in(t, 3), in(t, 4)}, {in(t, 5), in(t, 6), in(t, 7), in(t, 8)}};
  }
};

}  // namespace axilb::detail::two_fluid
