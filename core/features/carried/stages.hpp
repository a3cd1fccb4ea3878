/// The stages of a field in the bulk. docs/carried-fields.md has the equations, in the same symbols.
#pragma once

#include "features/carried/equations.hpp"
#include "features/carried/faces.hpp"
#include "features/carried/skipping.hpp"
#include "lattice/link_list.hpp"
#include "models/two_fluid/lattice.hpp"

namespace axilb::detail::two_fluid {

/// A field's planes, as seen from one row.
template <class Number>
struct BulkRow {
  using Field = PlaneRow<Number>;

  Planes<Number> at;
  Medium<Number> medium;
  Field content, ahead;                 ///< Q and q̂
  Field value, capacity, conductivity;  ///< q, V and K
  Vec<Field> slope, flux;               ///< u; Φ on the faces towards higher z and r
  Number radius;                        ///< 1 in planar geometry
  Number half;                          ///< from it to that of a flank

  /// I on the face ahead of the cell x, along z or along r. A block of four cells hands its diagonals to its faces.
  template <class Column, class Real = RealAt<Number, Column>>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real carrier(bool is_along_z, Cell x, Column z) const {
    const auto link = [&](int c, int row, int column) {
      const Cell holder{x.row + row, x.column + column};
      const Real carried = load(&at.carried[c - first_own_link](holder), z);
      if (medium.light_capacity == 0) return carried;
      const Real volume = load(&at.volume[c - first_own_link](holder), z);
      return mul_add(Real(medium.heavy_capacity), carried, Real(medium.light_capacity) * (volume - carried));
    };
    const Number middle = radius + 2 * half * Number(x.row);
    if (!is_along_z) {
      const Real diagonals = (link(8, 0, 0) + link(6, 0, 1)) + (link(8, 0, -1) + link(6, 0, 0));
      return Real(middle + half) * mul_add(Real(0.5), diagonals, link(7, 0, 0));
    }
    const Real outer = Real((middle + half) / 2) * (link(8, 0, 0) - link(6, 0, 1));
    const Real inner = Real((middle - half) / 2) * (link(8, -1, 0) - link(6, -1, 1));
    return mul_add(Real(middle), link(5, 0, 0), outer + inner);
  }
};

template <class Number>
struct BulkLattice {
  Lattice<Number> lattice;
  Medium<Number> medium;
  Plane<Number> state, scratch;  ///< the first of each
  Number first_radius;           ///< 0 in planar geometry

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION BulkRow<Number> row(int j) const {
    const auto in = [spacing = lattice.spacing()](PlaneRow<Number> first, int k) {
      return PlaneRow<Number>{first.values + k * spacing, first.pitch};
    };
    const PlaneRow<Number> s = state.row(j), t = scratch.row(j);
    const bool is_planar = first_radius == 0;
    return {lattice.row(j),
            medium,
            s,
            in(s, 1),
            t,
            in(t, 1),
            in(t, 2),
            {in(t, 3), in(t, 4)},
            {in(t, 5), in(t, 6)},
            is_planar ? 1 : first_radius + Number(j),
            is_planar ? 0 : Number(0.5)};
  }
};

/// A stage whose row is a `Nodes`.
template <class Scalar, template <class> class Nodes, bool Clears = false>
struct BulkWork {
  using Number = Scalar;
  static constexpr const char* label = Nodes<Number>::label;
  static constexpr bool clears = Clears;

  BulkLattice<Number> field;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Nodes<Number> row(const Step& step, int j) const {
    return {field.row(j), Number(step.duration)};
  }
};

/// Q and q̂, from each fluid's first value, which the planes of q and V hold.
template <class Number>
struct StartBulk {
  static constexpr const char* label = "axilb::carried::start";

  BulkRow<Number> in;
  Number duration;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
    const Real fraction = in.at.fraction[z];
    const Real content = mul_add(Real(in.medium.heavy_capacity) * fraction, Real(in.value[z]),
                                 Real(in.medium.light_capacity) * (1 - fraction) * in.capacity[z]);
    in.content.set(z, Real(in.medium.arm_of_cell(in.radius)) * content);
    in.ahead.set(z, content / in.medium.template capacity<Real>(fraction, 0));
  }
};

/// q, V, K and u, before the nodes change.
template <class Number>
struct PrepareBulk {
  static constexpr const char* label = "axilb::carried::prepare";

  BulkRow<Number> in;
  Number duration;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
    const Real capacity = in.medium.template capacity<Real>(in.at.fraction[z], in.at.compression[z]);
    const auto ahead = in.ahead.around(z);
    in.value.set(z, in.content[z] / (Real(in.medium.arm_of_cell(in.radius)) * capacity));
    in.capacity.set(z, capacity);
    in.conductivity.set(z, Real(duration) * in.medium.template conductivity<Real>(in.at.share[z]));
    in.slope.z.set(z, ahead[5] - ahead[3]);
    in.slope.r.set(z, ahead[7] - ahead[1]);
  }

  void clear(Interval columns) const { clear_run(in.flux.z, columns), clear_run(in.flux.r, columns); }
};

/// Φ. On an outer face it means nothing, and OuterFaceStage replaces it.
template <class Number>
struct BulkFluxes {
  static constexpr const char* label = "axilb::carried::fluxes";

  BulkRow<Number> in;
  Number duration;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
    const auto end = [&](Cell x, const PlaneRow<Number>& slope) {
      return BulkEnd<Real>{load(&in.value(x), z), load(&in.ahead(x), z), load(&slope(x), z), load(&in.capacity(x), z),
                           load(&in.conductivity(x), z)};
    };
    const Number flank = in.radius + in.half;
    const Real along =
        bulk_flux<Real>(end({0, 0}, in.slope.z), end({0, 1}, in.slope.z), in.carrier(true, {0, 0}, z), in.radius);
    const Real across =
        bulk_flux<Real>(end({0, 0}, in.slope.r), end({1, 0}, in.slope.r), in.carrier(false, {0, 0}, z), flank);
    in.flux.z.set(z, Real(in.medium.arm_of_cell(in.radius)) * along);
    in.flux.r.set(z, Real(in.medium.arm_of_flank(flank)) * across);
  }
};

/// The new Q and q̂.
template <class Number>
struct UpdateBulk {
  static constexpr const char* label = "axilb::carried::update";

  BulkRow<Number> in;
  Number duration;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
    const Real lost = (in.flux.z[z] - in.flux.z.around(z)[3]) + (in.flux.r[z] - in.flux.r.around(z)[1]);
    const Real content = mul_less(Real(1 / in.radius), lost, Real(in.content[z]));
    const Real capacity = in.medium.template capacity<Real>(in.at.fraction[z], in.at.compression[z]);
    const Real value = content / (Real(in.medium.arm_of_cell(in.radius)) * capacity);
    in.content.set(z, content);
    in.ahead.set(z, select(in.medium.template is_present<Real>(in.at.share[z]),
                           mul_add(Real(0.5), value - in.value[z], value), value));
  }
};

template <class Number>
struct OuterFaceStage {
  static constexpr const char* label = "axilb::carried::outer_faces";

  LinkList<OuterFace> links;
  BulkLattice<Number> field;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& /*step*/, const OuterFace& face) const {
    apply(field.row(face.home.row), face, 0);
  }

  [[gnu::noinline, gnu::flatten]] void along(const Step& /*step*/, const OuterFace face, Interval offsets) const {
    const BulkRow<Number> in = field.row(face.home.row);
    for_each_pack<Number>(offsets, [&](auto z) { apply(in, face, z); });
  }

  /// For the face that lies z columns after this one.
  template <class Column, class Real = RealAt<Number, Column>>
  static KOKKOS_FORCEINLINE_FUNCTION void apply(const BulkRow<Number>& in, const OuterFace& face, Column z) {
    const bool is_end = face.outwards.row == 0;
    const int sign = face.outwards.row + face.outwards.column;
    const Cell own{0, face.home.column};
    const Cell holder = sign > 0 ? own : Cell{face.outwards.row, own.column + face.outwards.column};
    Number* const flux = is_end ? &in.flux.z(holder) : &in.flux.r(holder);
    if (face.kind == OuterFace::Kind::closed) return store(flux, z, Real(0));
    const Number area = in.radius + in.half * Number(face.outwards.row);
    const Real given = Number(face.value);
    Real out = Real(2 * area) * load(&in.conductivity(own), z) * (load(&in.value(own), z) - given);
    if (face.kind == OuterFace::Kind::open) {
      const Real leaving = Real(Number(sign)) * in.carrier(is_end, holder, z);
      out = leaving * select(leaving > 0, load(&in.ahead(own), z), given);
    }
    out = Real(is_end ? in.medium.arm_of_cell(area) : in.medium.arm_of_flank(area)) * out;
    store(flux, z, Real(Number(sign)) * out);
  }
};

/// For TallyStage.
template <class Number>
struct LeavingBulk {
  BulkLattice<Number> field;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION Real operator()(Cell home, int c, Column z) const {
    const BulkRow<Number> in = field.row(home.row);
    const LinkSlot slot = slot_of({{0, home.column}, c});
    return Real(Number(slot.sign) / in.radius) * load(&(c_r(c) == 0 ? in.flux.z : in.flux.r)(slot.holder), z);
  }
};

/// q̂ in the walls.
template <class Number>
struct WallValueStage {
  static constexpr const char* label = "axilb::carried::wall_values";

  RowList<WallValue> links;
  Plane<Number> ahead;

  KOKKOS_FUNCTION void operator()(const Step& /*step*/, const WallValue& wall) const {
    Number sum = 0;
    for (int k = 0; k < wall.count; ++k) sum += ahead(wall.from[k]);
    ahead(wall.to) = sum / Number(wall.count);
  }
};

}  // namespace axilb::detail::two_fluid
