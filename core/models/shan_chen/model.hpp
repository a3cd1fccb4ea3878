/// The Shan-Chen model in the conservative scheme: its state, its stages, and their order.
#pragma once

#include "models/flat_interface.hpp"
#include "models/shan_chen/device_potential.hpp"
#include "models/shan_chen/one_pass_stage.hpp"
#include "models/shan_chen/population_stage.hpp"
#include "schedule/trapezoid.hpp"

namespace axilb::detail {

template <class Real>
Gravity<Real> gravity_of(const Setup& setup, const Phases& phases) {
  return {Real(setup.gravity), Real(has_nature(setup.sides, nature::vents) ? phases.vapour_density : 0.0)};
}

template <class Fluid, class Number>
class ShanChenModel {
 public:
  using Real = Number;
  using OnePass = OnePassStage<Pseudopotential<Fluid, Real>, Real>;

  ShanChenModel(const Setup& setup, const CellMap& cells, const FlatInterface& flat, State<Real>& state)
      : stepped_(setup.fluid),
        observed_(setup.fluid),
        fluid_(stepped_.potential),
        two_phases_(fluid_.coupling() != 0),
        link_lag_(link_lag(setup, two_phases_)),
        first_sponge_column_(first_sponge_column(setup)),

        lattice_(declare_lattice(cells, state)),
        potential_{lattice_, fluid_},
        potential_links_{{"axilb::links::potential", potential_links(cells, flat.phases), cells.partition().rows},
                         lattice_,
                         fluid_,
                         to_device("axilb::links::log_profile", flat.falling_part())},
        is_plain_(two_phases_ && setup.gravity == 0 && (Potential::varies || fluid_.sigma_excess(Real(1)) == 0)),
        collide_plainly_{{lattice_, fluid_, cells.over_radius<Real>(1.0), Real(setup.viscosity), viscosities(setup),
                          gravity_of<Real>(setup, flat.phases)}},
        collide_{collide_plainly_.all},
        collide_in_sponge_{collide_plainly_.all},
        one_pass_{potential_, collide_.all, is_plain_, first_sponge_column_},
        boundaries_(cells, population_links(cells, flat.phases), lattice_.populations, 0.5),
        writer_(observed_.potential, flat.phases) {}

  template <class Sweep>
  void step(Sweep& sweep, const Step& step, const Window& all) const {
    if constexpr (is_fused<Sweep>) {
      sweep.rims(potential_, link_lag_ + 1, potential_links_, step);
      sweep.march(one_pass_, step);
    } else {
      find_potential(sweep, step, all);
      collide(sweep, step, all);
    }
    sweep.behind(1);
    sweep.links(boundaries_.stage, step);
  }

  [[nodiscard]] bool fuses() const { return two_phases_; }

  /// The chain that fills the fields in a window, for which the cells `around` it are enough.
  [[nodiscard]] auto observing(const Step& step, const Window& around, const Observed& fields,
                               const Window& window) const {
    const ObserveStage<Collide<Form::varied>, Fluid> observe{collide_in_sponge_, writer_, fields};
    return [this, step, around, observe, window](auto& sweep) {
      this->find_potential(sweep, step, around);
      sweep.cells(observe, step, window);
    };
  }

  /// The populations depend on the force, and ψ is found from populations. So a first pass, while ψ is still 0,
  /// sets the densities.
  template <class Sweep, class Exchange>
  void start(Sweep& sweep, const Observed& fields, const Window& owned, const Window& all,
             const Exchange& exchange) const {
    const StartStage<Collide<Form::varied>> start{collide_in_sponge_, fields};
    sweep.cells(start, {}, owned);
    exchange();
    find_potential(sweep, {}, all);
    sweep.cells(start, {}, owned);
  }

  [[nodiscard]] const Openings& openings() const { return boundaries_.openings; }

 private:
  using Potential = Pseudopotential<Fluid, Real>;
  template <Form Kind>
  using Collide = CollideStage<Potential, Real, Kind>;

  /// A single phase has no force, and so needs no ψ.
  template <class Sweep>
  void find_potential(Sweep& sweep, const Step& step, const Window& window) const {
    if (two_phases_) cells_and_links(sweep, potential_, link_lag_, potential_links_, step, window);
    sweep.behind(two_phases_ ? 1 : link_lag_ + 1);
  }

  template <class Sweep>
  void collide(Sweep& sweep, const Step& step, const Window& all) const {
    if (is_plain_) {
      sweep.cells(collide_plainly_, step, {all.rows, {0, first_sponge_column_}});
    } else {
      sweep.cells(collide_, step, {all.rows, {0, first_sponge_column_}});
    }
    sweep.cells(collide_in_sponge_, step, {all.rows, {first_sponge_column_, all.columns.end}});
  }

  /// Wetting and ghost nodes read the rows beside a link's own.
  static int link_lag(const Setup& setup, bool two_phases) {
    const bool wets = two_phases && (!setup.solids.empty() || has_nature(setup.sides, nature::wetted));
    return wets || has_nature(setup.sides, nature::reads_aside) ? 1 : 0;
  }

  static Sponge sponge_of(const Setup& setup) {
    const Sponge sponge = with_rules(setup.sides.z_max, [](auto rules, auto&) { return rules.sponge; });
    return setup.viscosity < sponge.viscosity ? sponge : Sponge{};
  }

  /// It is rounded down to a whole number of vectors.
  static int first_sponge_column(const Setup& setup) {
    const int length = sponge_of(setup).length;
    return length > 0 ? std::max(0, setup.grid.nz - length) / 16 * 16 : setup.grid.nz;
  }

  static std::vector<Real> viscosities(const Setup& setup) {
    const Sponge sponge = sponge_of(setup);
    std::vector<Real> values(setup.grid.nz, Real(setup.viscosity));
    for (int depth = 0; depth < std::min(sponge.length, setup.grid.nz); ++depth) {
      const double share = 1.0 - 1.0 * depth / sponge.length;
      values[setup.grid.nz - 1 - depth] = Real(setup.viscosity + share * (sponge.viscosity - setup.viscosity));
    }
    return values;
  }

  DevicePotential<Fluid, Real> stepped_;
  DevicePotential<Fluid, double> observed_;
  Potential fluid_;
  bool two_phases_;
  int link_lag_;
  int first_sponge_column_;

  Lattice<Real> lattice_;
  PotentialStage<Potential, Real> potential_;
  PotentialLinkStage<Potential, Real> potential_links_;
  bool is_plain_;
  Collide<Form::plain> collide_plainly_;
  Collide<Form::general> collide_;
  Collide<Form::varied> collide_in_sponge_;
  OnePass one_pass_;
  PopulationBoundaries<Real> boundaries_;
  FieldWriter<Fluid> writer_;
};

}  // namespace axilb::detail
