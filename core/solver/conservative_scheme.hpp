/// The stages of the conservative scheme, and their order.
#pragma once

#include "solver/engine.hpp"
#include "stages/collide.hpp"
#include "stages/potential.hpp"

namespace axilb::detail {

template <class Real>
Gravity<Real> gravity_of(const Blueprint& blueprint) {
  const Setup& setup = blueprint.domain.setup();
  return {Real(setup.gravity), Real(has_side<Open, Outlet>(setup) ? blueprint.flat.phases.vapour_density : 0.0)};
}

template <class Model, class Real>
class ConservativeScheme {
 public:
  /// After a collision, ρ = m* + j_r* / r times this.
  static constexpr double mass_shift = 0.5;

  ConservativeScheme(const Blueprint& blueprint, const Lattice<Real>& lattice, const Model& fluid, int reach)
      : two_phases_(fluid.coupling() != 0),
        wall_lag_(reach - 2),
        first_sponge_column_(first_sponge_column(blueprint.domain.setup())),
        viscosities_(viscosities(blueprint.domain.setup())),
        potential_{lattice, fluid},
        potential_links_{{"axilb::links::potential", potential_links(blueprint.domain, blueprint.flat.phases),
                          blueprint.domain.band().rows},
                         lattice,
                         fluid,
                         to_device("axilb::links::log_profile", blueprint.flat.falling_part())},
        collide_{lattice, fluid, {Real(blueprint.domain.setup().viscosity)}, gravity_of<Real>(blueprint)},
        collide_in_sponge_{lattice, fluid, viscosities_.data(), collide_.gravity} {}

  /// Finds all that a collision needs beyond the node's own populations. A single phase needs nothing.
  template <class Run>
  void prepare(Run& run, const Clock& clock, const Window& window) const {
    if (two_phases_) run.cells(potential_, clock, window);
    run.behind(wall_lag_);
    if (two_phases_) run.links(potential_links_, clock);
    run.behind(1);
  }

  template <class Run>
  void collide(Run& run, const Clock& clock, const Window& window) const {
    run.cells(collide_, clock, {window.rows, {0, first_sponge_column_}});
    run.cells(collide_in_sponge_, clock, {window.rows, {first_sponge_column_, window.columns.end}});
  }

  [[nodiscard]] ObserveStage<CollideStage<Model, Real, const Real*>> observer(const Observed& fields) const {
    return {collide_in_sponge_, fields};
  }

  [[nodiscard]] StartStage<CollideStage<Model, Real, UniformViscosity<Real>>> starter(const Observed& fields) const {
    return {collide_, fields};
  }

 private:
  /// In front of an outlet, the viscosity rises over this many cells, which damps what the outlet stirs up.
  static constexpr int sponge_length = 20;
  static constexpr double sponge_viscosity = 1.0 / 6.0;

  static bool has_sponge(const Setup& setup) { return has_side<Outlet>(setup) && setup.viscosity < sponge_viscosity; }

  /// It is rounded down to a whole number of vectors.
  static int first_sponge_column(const Setup& setup) {
    return has_sponge(setup) ? std::max(0, setup.grid.nz - sponge_length) / 16 * 16 : setup.grid.nz;
  }

  static View<Real*> viscosities(const Setup& setup) {
    std::vector<Real> values(setup.grid.nz, Real(setup.viscosity));
    for (int depth = 0; has_sponge(setup) && depth < std::min(sponge_length, setup.grid.nz); ++depth) {
      const double share = 1.0 - 1.0 * depth / sponge_length;
      values[setup.grid.nz - 1 - depth] = Real(setup.viscosity + share * (sponge_viscosity - setup.viscosity));
    }
    return to_device("axilb::lattice::viscosities", values);
  }

  bool two_phases_;
  int wall_lag_;
  int first_sponge_column_;
  View<Real*> viscosities_;
  PotentialStage<Model, Real> potential_;
  PotentialLinkStage<Model, Real> potential_links_;
  CollideStage<Model, Real, UniformViscosity<Real>> collide_;
  CollideStage<Model, Real, const Real*> collide_in_sponge_;
};

}  // namespace axilb::detail
