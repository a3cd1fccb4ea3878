/// @file
/// The description of a simulation. All values are in lattice units: cells, steps, and the fluid's own density.
///
/// Node (i, j) lies at z = i + ½, r = inner_radius + j + ½. Solver's constructor throws InputError for a setup that it
/// cannot run.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "axilb/azimuthal.hpp"
#include "axilb/boundaries.hpp"
#include "axilb/carried.hpp"
#include "axilb/errors.hpp"
#include "axilb/feature.hpp"
#include "axilb/fluid.hpp"
#include "axilb/shapes.hpp"
#include "axilb/start.hpp"

namespace axilb {

/// The size of the domain.
struct Grid {
  int nz = 0;                 ///< cells along the axis
  int nr = 0;                 ///< cells away from the axis
  double inner_radius = 0.0;  ///< where the domain starts; 0 is the axis
};

/// Whether the plane (z, r) is turned about the axis, or is that of a flow in two dimensions.
enum class Geometry { axisymmetric, planar };

/// How a Shan-Chen fluid gets the terms of cylindrical coordinates. docs/shan-chen.md compares the schemes.
enum class Scheme {
  conservative,  ///< conserves mass exactly, and is the fastest
  published,     ///< as in Srivastava et al. (2013); for ShanChen, without solids or two-phase inlets and outlets
  corrected,     ///< `published` with the stress term that it lacks
};

/// How the steps of TwoFluid divide the setup's unit of time, which is called a beat. By default a beat is one step.
/// Otherwise read "beat" for "step" wherever a setup, its fields or an experiment use it as a unit of time.
struct Pace {
  /// From 1 on, a beat has as many steps as the flow needs, times this. With 0 it has one.
  int refinement = 0;

  /// A beat over the step that `choose_time_step` gives. The run begins with such steps. The model's own diffusion is
  /// that of such steps too, whichever are taken.
  double usual_steps = 1.0;

  /// Optional: the steps a beat that an inlet needs at this time, and soon after it. They too are refined.
  std::function<double(double time)> steps_for_drive{};

  /// Whether the step follows the flow.
  [[nodiscard]] bool follows() const { return refinement > 0; }
};

/// What a Solver simulates: the grid, the fluid, the sides, and the bodies at the start.
struct Setup {
  Grid grid;
  Geometry geometry = Geometry::axisymmetric;
  Sides sides;
  Scheme scheme = Scheme::conservative;

  Fluid fluid = ShanChen{};
  double viscosity = 1.0 / 6.0;  ///< the liquid's, kinematic: (τ − ½)/3
  double gravity = 0.0;          ///< an acceleration along z

  std::vector<Solid> solids;
  std::vector<Liquid> liquid;  ///< in a vapour; a single phase fills the domain and takes none

  /// Optional: a velocity at the start, added to that of the liquid's bodies.
  std::function<Vector(Vector position)> initial_velocity;

  /// Steps that the solver takes before step 0, so that the start's sound waves die away. Bodies with a
  /// velocity move during them too.
  int settling_steps = 0;

  /// Optional: fields that take the place of the liquid's bodies at the start. `initial_velocity` adds to them too.
  Start start{};

  /// For TwoFluid: physics of your own, such as a BodyForce.
  std::vector<AnyFeature> features{};

  Pace pace{};  ///< for TwoFluid; follow_the_flow() sets it

  /// Optional, for TwoFluid: by how much the pressure beyond the open sides has risen. It squeezes the bubbles.
  /// The fields' pressure, and that of an inlet, are counted from it.
  std::function<double(double step)> ambient_pressure{};

  /// For TwoFluid: the grid moves along z with the bodies. Both ends must be open, and there may be no solids or
  /// features. Positions stay those within the grid, whose start lies at Fields::origin.
  bool follow = false;

  std::optional<Surfactant> surfactant{};  ///< for TwoFluid
  std::optional<Heat> heat{};              ///< for TwoFluid
  std::vector<Dye> dyes{};                 ///< for TwoFluid
  std::optional<Swirl> swirl{};            ///< for TwoFluid

  /// For TwoFluid in a light gas, with an open side r_max: gas that is farther than so many cells from all liquid,
  /// along z, is taken to be at rest, and costs no time. With 0, all gas moves.
  int gas_reach = 0;

  std::optional<Azimuthal> azimuthal{};  ///< for TwoFluid
};

/// The phases of the setup's fluid, found by relaxing a flat interface with the setup's scheme. Only the schemes
/// `published` and `corrected` make them depend on the viscosity. Kokkos must be initialised.
/// Throws InputError if the fluid's parameters are out of range, or the interface is unstable.
Phases phases(const Setup& setup);

/// For TwoFluid: rescales the fluid, what it carries, the viscosity, gravity and the bodies' velocities to the
/// longest time step that keeps the model accurate, and returns that step over the old one. `speed` is the largest that
/// an inlet will have. The setup's sides and functions stay as they are. Throws InputError for another fluid.
double choose_time_step(Setup& setup, double speed = 0.0);

/// In place of choose_time_step(): rescales the setup likewise to the longest beat, and lets the step follow the flow.
/// With a `speed`, the step never gets longer than that needs. `refinement`, 1 or more, is that of the Pace.
/// It returns the beat over the old step. Throws InputError.
double follow_the_flow(Setup& setup, double speed = 0.0, int refinement = 1);

/// The viscosity that gives a body of this radius the Ohnesorge number ν√(ρ/(γR)). Throws InputError.
double viscosity_for_ohnesorge(const Setup& setup, double ohnesorge, double radius);

}  // namespace axilb
