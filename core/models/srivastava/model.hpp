/// The Shan-Chen model in the schemes `published` and `corrected`: its state, its stages, and their order.
#pragma once

#include "models/shan_chen/model.hpp"
#include "models/srivastava/stages.hpp"

namespace axilb::detail::srivastava {

template <class Number>
class Model {
 public:
  using Real = Number;

  Model(const Setup& setup, const CellMap& cells, const FlatInterface& flat, State<Real>& state)
      : fluid_(std::get<ShanChen>(setup.fluid)),
        planes_(declare_planes(setup, flat.phases, declare_lattice(cells, state), state.scratch("derivatives", 5))),
        potential_{{planes_.lattice.populations, planes_.lattice.potential, planes_.lattice.inverse_density,
                    View<Real*>("axilb::paper::planar", cells.partition().rows)},
                   fluid_},
        slope_{planes_},
        velocity_{planes_},
        collide_{planes_},
        potential_ghosts_{{"axilb::links::ghosts", ghost_links(cells), cells.partition().rows},
                          planes_.lattice.potential,
                          Field::potential},
        slope_ghosts_{potential_ghosts_.links, planes_.slope, Field::slope},
        velocity_ghosts_{{potential_ghosts_.links, planes_.velocity_z, Field::velocity_z},
                         {potential_ghosts_.links, planes_.velocity_r, Field::velocity_r}},
        boundaries_(cells, population_links(cells, flat.phases), planes_.lattice.populations, 1.0),
        writer_(Pseudopotential<ShanChen>(std::get<ShanChen>(setup.fluid)), flat.phases) {}

  template <class Sweep>
  void step(Sweep& sweep, const Step& step, const Window& all) const {
    find_velocity(sweep, step, all);
    sweep.cells(collide_, step, all);
    sweep.behind(1);
    sweep.links(boundaries_.stage, step);
  }

  [[nodiscard]] auto observing(const Step& step, const Window& around, const Observed& fields,
                               const Window& window) const {
    const ObserveStage<Real> observe{planes_, writer_, fields};
    return [this, step, around, observe, window](auto& sweep) {
      this->find_velocity(sweep, step, around);
      sweep.cells(observe, step, window);
    };
  }

  /// As in the conservative scheme. The planar part of the force is enough to start from.
  template <class Sweep, class Exchange>
  void start(Sweep& sweep, const Observed& fields, const Window& owned, const Window& all,
             const Exchange& exchange) const {
    const std::vector<Real> planar(all.rows.count(), 0);
    const Real viscosity = planes_.constants.viscosity;
    const StartStage<CollideStage<Potential, Real, Form::varied>> start{
        {{potential_.lattice, fluid_, planar, viscosity, std::vector<Real>(all.columns.count(), viscosity),
          planes_.constants.gravity}},
        fields};
    sweep.cells(start, {}, owned);
    exchange();
    find_velocity(sweep, {}, all);
    sweep.cells(start, {}, owned);
  }

  [[nodiscard]] const Openings& openings() const { return boundaries_.openings; }

 private:
  using Potential = Pseudopotential<ShanChen, Real>;
  using Field = typename GhostStage<Real>::Field;

  template <class Sweep>
  void find_velocity(Sweep& sweep, const Step& step, const Window& window) const {
    sweep.cells(potential_, step, window);
    sweep.links(potential_ghosts_, step);
    sweep.behind(2);
    sweep.cells(slope_, step, window);
    sweep.links(slope_ghosts_, step);
    sweep.behind(2);
    sweep.cells(velocity_, step, window);
    for (const auto& ghosts : velocity_ghosts_) sweep.links(ghosts, step);
    sweep.behind(2);
  }

  [[nodiscard]] Planes<Real> declare_planes(const Setup& setup, const Phases& phases, const Lattice<Real>& lattice,
                                            const std::vector<Plane<Real>>& scratch) const {
    const Real own = Real(sigma(sigma_of(fluid_, Real(1)), setup.viscosity));
    return {lattice,
            scratch[0],
            scratch[1],
            scratch[2],
            scratch[3],
            scratch[4],
            fluid_.coupling(),
            {Real(setup.viscosity), own, setup.scheme == Scheme::corrected ? own : 0, gravity_of<Real>(setup, phases)}};
  }

  Potential fluid_;
  Planes<Real> planes_;
  PotentialStage<Potential, Real> potential_;  ///< with 1/r = 0, since these schemes take ρ = Σf
  Stage<FindSlope, Real> slope_;
  Stage<FindVelocity, Real> velocity_;
  Stage<CollideAndStream, Real> collide_;
  GhostStage<Real> potential_ghosts_;
  GhostStage<Real> slope_ghosts_;
  GhostStage<Real> velocity_ghosts_[2];
  PopulationBoundaries<Real> boundaries_;
  FieldWriter<ShanChen> writer_;
};

}  // namespace axilb::detail::srivastava
