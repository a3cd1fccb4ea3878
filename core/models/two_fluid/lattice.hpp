/// The fields that the stages of the two-fluid model work on.
#pragma once

#include "geometry/cell_map.hpp"
#include "lattice/stage.hpp"
#include "lattice/state.hpp"
#include "models/two_fluid/flow.hpp"
#include "models/two_fluid/link_loads.hpp"
#include "models/two_fluid/thread_core.hpp"

namespace axilb::detail::two_fluid {

/// A node holds the links in the directions 5 to 8: along z, and to the next row. The other four are its neighbours'.
constexpr int first_own_link = 5;
constexpr int own_links = 4;

/// Where a link's fluxes are kept, and their sign as the link's end counts them outwards.
struct LinkSlot {
  Cell holder;
  int link;
  int sign;
};

KOKKOS_FORCEINLINE_FUNCTION LinkSlot slot_of(LinkEnd end) {
  const int c = end.direction;
  if (c >= first_own_link) return {end.cell, c - first_own_link, 1};
  return {{end.cell.row + c_r(c), end.cell.column + c_z(c)}, opposite(c) - first_own_link, -1};
}

template <class Real>
KOKKOS_FORCEINLINE_FUNCTION Real along(int c, Vec<Real> v) {
  const Vec<Real> parts{c_z(c) > 0 ? v.z : -v.z, c_r(c) > 0 ? v.r : -v.r};
  return c_r(c) == 0 ? parts.z : c_z(c) == 0 ? parts.r : parts.z + parts.r;
}

/// All planes by name, as seen from one cell: mostly the first of a row.
template <class Number, class Field = PlaneRow<Number>>
struct Planes {
  // The state.
  Field velocity_z, velocity_r;
  Field pressure;                      ///< P, over the density
  Field fraction, compression;         ///< φ and W
  Field ahead, share, density, level;  ///< φ̂, m, ρ and θ

  // Within a step.
  Field capillary_pressure, normal_z, normal_r;
  Field shift[own_links], volume[own_links], carried[own_links];  ///< δ, J and F

  Number inverse_radius;
  Mixture<Number> fluids;

  /// Points δ, J and F at planes that lie `spacing` values apart.
  KOKKOS_FORCEINLINE_FUNCTION void keep_fluxes_in(Field first, std::ptrdiff_t spacing) {
    for (int link = 0; link < own_links; ++link) {
      shift[link] = {first.values + link * spacing, first.pitch};
      volume[link] = {shift[link].values + own_links * spacing, first.pitch};
      carried[link] = {volume[link].values + own_links * spacing, first.pitch};
    }
  }

  /// The end of a link along c, which lies z columns after the cell x. A mirror image has c mirrored.
  template <class Column, class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Traction<Real> traction(Cell x, Column z, int c, Real sent) const {
    const Vec<Real> v{velocity_z.at(x, z), velocity_r.at(x, z)};
    return {
        sent, along(c, v), mul_add(v.z, v.z, v.r * v.r), density.at(x, z), share.at(x, z), capillary_pressure.at(x, z)};
  }

  template <class Column>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION auto profile(Cell x, Column z, int c) const {
    using Real = decltype(ahead.at(x, z));
    return ProfileEnd<Real>{ahead.at(x, z), level.at(x, z), along<Real>(c, {normal_z.at(x, z), normal_r.at(x, z)})};
  }
};

/// The planes that last, by their names in a checkpoint, in the order of Planes.
inline constexpr std::array state_names{"velocity_z",     "velocity_r", "specific_pressure", "fraction", "compression",
                                        "fraction_ahead", "share",      "density",           "level"};

/// What the regions of gas keep at their nodes.
template <class Number>
struct GasPlanes {
  static constexpr int count = 4;

  explicit GasPlanes(State<Number>& state)
      : GasPlanes(state.optional_planes({"gas_pressure", "gas_load", "gas_swelling"}), state) {}

  Plane<Number> pressure, load;  ///< β, and b
  Plane<Number> swelling, last;  ///< u, and the last step's s

 private:
  GasPlanes(const std::vector<Plane<Number>>& kept, State<Number>& state)
      : pressure(kept[0]), load(kept[1]), swelling(kept[2]), last(state.scratch("swelling", 1)[0]) {}
};

/// κ and n, and then δ, J and F.
constexpr int scratch_planes = 3 + 3 * own_links;

template <class Number>
class Lattice {
 public:
  Lattice(const CellMap& cells, State<Number>& state)
      : populations(state.populations(true)),
        gas(state),
        fluids_(to_device("axilb::lattice::fluids", std::vector{Mixture<Number>(cells.setup())})),
        state_(state.planes({state_names.begin(), state_names.end()})[0]),
        fluxes_(state.scratch("fluxes", scratch_planes)[0]),
        spacing_(row_pitch(cells.nz(), sizeof(Number))),
        inverse_radius_(to_device("axilb::lattice::inverse_radius", cells.over_radius<Number>(1.0))) {}

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Planes<Number> row(int j) const {
    return named<PlaneRow<Number>>(j, state_row(j), flux_row(j));
  }

  /// The same row of planes that follow each other in memory, by their number.
  struct Group {
    PlaneRow<Number> first;
    std::ptrdiff_t spacing;

    KOKKOS_FORCEINLINE_FUNCTION PlaneRow<Number> operator()(int k) const {
      return {first.values + k * spacing, first.pitch};
    }
  };

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Group state_row(int j) const { return {state_.row(j), spacing_}; }
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Group flux_row(int j) const { return {fluxes_.row(j), spacing_}; }

  /// Gives the two groups their names.
  template <class Field, class Fields>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Planes<Number, Field> named(int j, const Fields& s, const Fields& t) const {
    return {s(0),
            s(1),
            s(2),
            s(3),
            s(4),
            s(5),
            s(6),
            s(7),
            s(8),
            t(0),
            t(1),
            t(2),
            {t(3), t(4), t(5), t(6)},
            {t(7), t(8), t(9), t(10)},
            {t(11), t(12), t(13), t(14)},
            inverse_radius_(j),
            fluids_(0)};
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION const Mixture<Number>& fluids() const { return fluids_(0); }

  /// A copy whose two groups start at these planes.
  [[nodiscard]] Lattice over(const Plane<Number>& state, const Plane<Number>& fluxes) const {
    Lattice copy = *this;
    copy.state_ = state, copy.fluxes_ = fluxes;
    return copy;
  }

  /// For all copies of this.
  void set_fluids(const Mixture<Number>& fluids) const { overwrite(fluids_, 0, &fluids, 1); }

  [[nodiscard]] Plane<Number> plane(const std::string& name) const {
    return state_.shifted((std::find(state_names.begin(), state_names.end(), name) - state_names.begin()) * spacing_);
  }

  /// δ of a cell's own link. Its J and F lie `own_links` planes on, and twice that.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number* shift(Cell cell, int link) const {
    return &fluxes_(cell) + (3 + link) * spacing_;
  }
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION std::ptrdiff_t spacing() const { return spacing_; }

  /// J̄ of a cell's link through an open end, or through a side along z. The three links take the ghost cell beside
  /// their home in the planes of P, φ and W, which nothing else reads. So halos carry J̄ along.
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Number* mean_flux(Cell home, int c, bool is_at_end) const {
    constexpr int plane_of_fraction = 3;
    const Cell ghost = is_at_end ? Cell{home.row, home.column + c_z(c)} : Cell{home.row + c_r(c), home.column};
    return &state_(ghost) + (plane_of_fraction + (is_at_end ? c_r(c) : c_z(c))) * spacing_;
  }

  Populations<Number> populations;
  GasPlanes<Number> gas;
  ThreadCore<Number> core{};
  LinkLoads<Number> loads{};

 private:
  View<Mixture<Number>*> fluids_;
  Plane<Number> state_, fluxes_;  ///< the first of each group, whose rows alternate in memory
  std::ptrdiff_t spacing_;
  View<Number*> inverse_radius_;  ///< of each row; 0 in planar geometry
};

}  // namespace axilb::detail::two_fluid
