/// The stages of the schemes `published` and `corrected`, and their order.
#pragma once

#include "solver/conservative_scheme.hpp"
#include "stages/paper.hpp"

namespace axilb::detail {

template <class Model, class Real>
class PaperScheme {
 public:
  /// After a collision, ρ = m* + j_r* / r times this.
  static constexpr double mass_shift = 1.0;

  PaperScheme(const Blueprint& blueprint, const Lattice<Real>& lattice, const Model& fluid, int /*reach*/)
      : potential_{{lattice.populations, lattice.potential, View<Real*>("axilb::paper::planar", rows(blueprint))},
                   fluid},
        slope_{state(blueprint, lattice, fluid)},
        velocity_{slope_.state},
        collide_{slope_.state},
        potential_frame_{{"axilb::links::frame", frame_links(blueprint.domain), rows(blueprint)},
                         lattice.potential,
                         Field::potential},
        slope_frame_{potential_frame_.links, slope_.state.slope, Field::slope},
        velocity_frames_{{potential_frame_.links, slope_.state.velocity_z, Field::velocity_z},
                         {potential_frame_.links, slope_.state.velocity_r, Field::velocity_r}} {}

  template <class Run>
  void prepare(Run& run, const Clock& clock, const Window& window) const {
    run.cells(potential_, clock, window);
    run.links(potential_frame_, clock);
    run.behind(2);
    run.cells(slope_, clock, window);
    run.links(slope_frame_, clock);
    run.behind(2);
    run.cells(velocity_, clock, window);
    for (const auto& frame : velocity_frames_) run.links(frame, clock);
    run.behind(2);
  }

  template <class Run>
  void collide(Run& run, const Clock& clock, const Window& window) const {
    run.cells(collide_, clock, window);
  }

  [[nodiscard]] paper::ObserveStage<Real> observer(const Observed& fields) const { return {slope_.state, fields}; }

  /// The planar part of the force is enough to start from.
  [[nodiscard]] StartStage<CollideStage<Model, Real, UniformViscosity<Real>>> starter(const Observed& fields) const {
    const paper::Constants<Real>& given = slope_.state.constants;
    return {{potential_.lattice, potential_.fluid, {given.viscosity}, given.gravity}, fields};
  }

 private:
  using Field = typename paper::FrameStage<Real>::Field;

  static int rows(const Blueprint& blueprint) { return blueprint.domain.band().rows; }

  static paper::State<Real> state(const Blueprint& blueprint, const Lattice<Real>& lattice, const Model& fluid) {
    const Setup& setup = blueprint.domain.setup();
    const auto plane = [&](const char* name) {
      return Plane<Real>(std::string("axilb::paper::") + name, rows(blueprint), setup.grid.nz);
    };
    const Real sigma = Real(paper::sigma(fluid.sigma(1), setup.viscosity));
    return {lattice,
            plane("slope"),
            plane("force_z"),
            plane("force_r"),
            plane("velocity_z"),
            plane("velocity_r"),
            fluid.coupling(),
            {Real(setup.viscosity), sigma, setup.scheme == Scheme::corrected ? sigma : 0, gravity_of<Real>(blueprint)}};
  }

  PotentialStage<Model, Real> potential_;  ///< with 1/r = 0, since these schemes take ρ = Σf
  paper::Stage<paper::FindSlope, Real> slope_;
  paper::Stage<paper::FindVelocity, Real> velocity_;
  paper::Stage<paper::CollideAndStream, Real> collide_;
  paper::FrameStage<Real> potential_frame_;
  paper::FrameStage<Real> slope_frame_;
  paper::FrameStage<Real> velocity_frames_[2];
};

}  // namespace axilb::detail
