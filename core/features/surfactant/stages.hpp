/// The surfactant's stages on the links and after the nodes. docs/carried-fields.md has the equations.
#pragma once

#include "features/surfactant/law.hpp"
#include "features/surfactant/planes.hpp"
#include "lattice/link_list.hpp"
#include "models/two_fluid/node_stage.hpp"
#include "models/two_fluid/sides/boundary_links.hpp"

namespace axilb::detail::two_fluid {

/// All that its stages work on.
template <class Number>
struct Film {
  Lattice<Number> lattice;
  FilmLattice<Number> planes;
  Number first_coverage;
  Number diffusivity;        ///< for a beat
  View<Number*> adsorption;  ///< likewise; empty if it is insoluble
  Number slots;              ///< of that table, for a coverage of 1
};

/// A stage whose row is a `Nodes`.
template <class Scalar, template <class> class Nodes>
struct FilmWork {
  using Number = Scalar;
  static constexpr const char* label = Nodes<Number>::label;
  static constexpr bool clears = false;

  Film<Number> film;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Nodes<Number> row(const Step& step, int j) const {
    return {film, film.lattice.row(j), film.planes.row(j), Number(step.duration)};
  }
};

template <class Number>
struct StartFilm {
  static constexpr const char* label = "axilb::surfactant::start";

  const Film<Number>& film;
  Planes<Number> at;
  FilmRow<Number> in;
  Number duration;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
    const auto squared = [&](int first) { return squared_slope_at(at.level.around(z), first); };
    const Real amount =
        Real(film.first_coverage) * presence_of<Real>(at.ahead[z]) * steepness_of(Corners<Real>::of(squared).mean());
    in.amount.set(z, amount), in.ahead.set(z, amount);
  }
};

/// Ψ on a node's own links. Where one ends at a boundary, FilmBoundaryStage replaces it.
template <class Number>
struct FilmFluxes {
  static constexpr const char* label = "axilb::surfactant::fluxes";

  const Film<Number>& film;
  Planes<Number> at;
  FilmRow<Number> in;
  Number duration;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
    const auto along = [&](int c) {
      return film_flux<Real>(in.end(at, {{0, 0}, c}, z), in.end(at, {{c_r(c), c_z(c)}, c}, z),
                             at.volume[c - first_own_link][z], Number(weight(c)), duration * film.diffusivity);
    };
    const Real fluxes[] = {along(5), along(6), along(7), along(8)};
    for (int link = 0; link < own_links; ++link) in.flux[link].set(z, fluxes[link]);
  }
};

template <class Number>
struct FilmBoundaryStage {
  static constexpr const char* label = "axilb::surfactant::boundary_links";

  LinkList<BoundaryLink> links;
  Film<Number> film;

  KOKKOS_FORCEINLINE_FUNCTION void operator()(const Step& step, const BoundaryLink& link) const {
    apply(step, link, 0);
  }

  [[gnu::noinline, gnu::flatten]] void along(const Step& step, const BoundaryLink link, Interval offsets) const {
    for_each_pack<Number>(offsets, [&](auto z) { apply(step, link, z); });
  }

  /// For the link that lies z columns after this one. What leaves through an open side takes its Ŝ along.
  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void apply(const Step& step, const BoundaryLink& link, Column z) const {
    const FilmRow<Number> in = film.planes.row(0);
    const LinkSlot slot = slot_of({link.home, link.direction});
    Number* const flux = film.planes.flux(slot);
    if (link.kind != BoundaryLink::Kind::image && link.kind != BoundaryLink::Kind::open) return store(flux, z, Real(0));
    const Planes<Number> at = film.lattice.row(0);
    const Real sign = Number(slot.sign);
    const Real volume = sign * load(film.lattice.shift(slot.holder, own_links + slot.link), z);
    if (link.kind == BoundaryLink::Kind::image) {
      return store(flux, z,
                   sign * film_flux<Real>(in.end(at, {link.home, link.direction}, z),
                                          in.end(at, {link.from, link.from_direction}, z), volume,
                                          Number(weight(link.direction)), Number(step.duration) * film.diffusivity));
    }
    const Real out = select(is_within_profile<Real>(load(&at.ahead(link.home), z)),
                            at_least(Real(0), volume) * load(&in.ahead(link.home), z), Real(0));
    store(flux, z, sign * out);
  }
};

/// For TallyStage.
template <class Number>
struct LeavingFilm {
  Film<Number> film;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION Real operator()(Cell home, int c, Column z) const {
    const LinkSlot slot = slot_of({home, c});
    const Number reach = 1 + Number(c_r(c)) * film.lattice.row(home.row).inverse_radius / 2;
    return Real(Number(slot.sign) * reach) * load(film.planes.flux(slot), z);
  }
};

/// The new S and Ŝ.
template <class Number>
struct UpdateFilm {
  static constexpr const char* label = "axilb::surfactant::update";

  const Film<Number>& film;
  Planes<Number> at;
  FilmRow<Number> in;
  Number duration;

  template <class Column, class Real = RealAt<Number, Column>>
  KOKKOS_FORCEINLINE_FUNCTION void operator()(Column z) const {
    Real gain = -outwards_sum<Real>(outwards(in.flux, z), at.inverse_radius);
    if (film.adsorption.extent(0) > 0) {
      const Real adsorbed = in.area[z] * rate_at<Real>(in.coverage[z]);
      in.entered.set(z, in.entered[z] + adsorbed);
      gain = gain + adsorbed;
    }
    const Real amount = in.amount[z] + gain;
    in.amount.set(z, amount);
    in.ahead.set(z, select(is_within_profile<Real>(at.ahead[z]), mul_add(Real(0.5), gain, amount), amount));
  }

  template <class Real>
  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION Real rate_at(Real coverage) const {
    constexpr double fastest = 0.01;                                    // Beyond it, the coverage would leap over Γ_e.
    const Real integers = Real(is_single<Real> ? 0x1.8p23 : 0x1.8p52);  // Its lowest bits count whole numbers.
    const Real place = at_least(Real(0), at_most(Real(2 * adsorption_slots - 0.5), Real(film.slots) * coverage));
    const auto slot = bits_of((place - Real(0.5)) + integers) & (2 * adsorption_slots - 1);
    return clamped(Real(duration) * entry_of(film.adsorption.data(), slot, place), Real(fastest));
  }
};

constexpr double least_shown_presence = 0.01;

/// A term for sums, in proportion to the interface's area, times the coverage if there is one.
struct CoveredArea {
  const double *fraction, *coverage;

  KOKKOS_FORCEINLINE_FUNCTION double operator()(std::size_t node, Cell /*cell*/) const {
    const double weight = at_least(0.0, presence_of(fraction[node]) - 2 * least_shown_presence);
    return coverage == nullptr ? weight : weight * coverage[node];
  }
};

/// Γ within the interface, from the state alone, and 0 elsewhere.
template <class Number>
struct ShownCoverage {
  Film<Number> film;

  KOKKOS_FUNCTION double operator()(Cell cell) const {
    const Planes<Number> at = film.lattice.row(0);
    const double presence = presence_of<double>(at.ahead(cell));
    if (presence < least_shown_presence) return 0.0;
    const auto slope = [&](Cell way) {
      const Cell before{cell.row - way.row, cell.column - way.column},
          after{cell.row + way.row, cell.column + way.column};
      const bool has_before = at.density(before) != 0, has_after = at.density(after) != 0;
      return (at.level(has_after ? after : cell) - at.level(has_before ? before : cell)) /
             (has_before && has_after ? 2.0 : 1.0);
    };
    const Vector rise{slope({0, 1}), slope({1, 0})};
    return coverage_of<double>(film.planes.row(0).amount(cell), presence,
                               steepness_of(rise.z * rise.z + rise.r * rise.r));
  }
};

}  // namespace axilb::detail::two_fluid
