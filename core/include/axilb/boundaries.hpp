/// @file
/// What can lie on a side of the domain. All values are in lattice units.
/// Solver's constructor throws InputError for a side whose values are out of range, or that does not suit the fluid.
#pragma once

#include <functional>
#include <variant>

#include "axilb/shapes.hpp"

namespace axilb {

/// The side joins the opposite one, which must be periodic too.
struct Periodic {};

/// A mirror: the axis, a plane of symmetry, or a wall without friction.
struct FreeSlip {};

/// A wall at rest, half a cell beyond the last node.
/// With TwoFluid, an end with the angle 180 keeps the liquid off, as the air under a drop that rebounds would.
struct NoSlip {
  double contact_angle = 90.0;  ///< in degrees, through the liquid
  double hysteresis = 0.0;      ///< as for a Solid
};

/// Single phase: the velocity is given at the nodes just outside the side.
struct Velocity {
  std::function<Vector(Vector position)> profile;
  bool extrapolated = true;  ///< false leaves out the viscous stress, as Srivastava et al. do
};

/// Single phase: the density, and so the pressure ρ/3, is given at the nodes just outside the side.
struct Pressure {
  double density = 1.0;
  bool extrapolated = true;  ///< false leaves out the viscous stress, as Srivastava et al. do
};

/// Two phases, at z_min only: liquid enters through r < radius, and the rest of the side is a wall.
struct Inlet {
  double radius = 0.0;
  std::function<double(double step)> mean_velocity;  ///< also asked for the settling steps, which are negative
  double exponent = 2.0;                             ///< the profile goes as 1 − (r/radius)^exponent
  double contact_angle = 90.0;                       ///< of the wall around the inlet, in degrees
  double hysteresis = 0.0;                           ///< as for a Solid

  /// For TwoFluid: the z of a nozzle's exit. The model's liquid is soft, but up to there it passes the flow on as a
  /// stiff one would. The velocity is then averaged over the 8 steps before and after each, so give it 8 settling
  /// steps.
  double bore_length = 0.0;

  Phase phase = Phase::liquid;  ///< what enters; gas needs TwoFluid
};

/// Two phases: still vapour lies beyond the side and anchors the pressure. Drops bounce off it.
/// With TwoFluid, the outer fluid lies there at the pressure 0, and drops and sound leave. A polygon whose surface
/// crosses r_min or r_max is a pool, which goes on beyond the open sides.
struct Open {};

/// Two phases, at z_max only: drops and jets leave. The viscosity rises towards it over 20 cells.
/// With TwoFluid it is the same as Open.
struct Outlet {};

/// A print head's chamber, which a restrictor joins to a reservoir. With the flows Q into the domain and Q_r through
/// the restrictor, C dp/dt = Q_r + dX/dt − Q and L dQ_r/dt = p_reservoir − p − R Q_r.
struct Chamber {
  double compliance = 0.0;                            ///< C; 0 is no chamber
  double inertance = 0.0;                             ///< L
  double resistance = 0.0;                            ///< R
  std::function<double(double step)> displacement{};  ///< X, the volume that the actuator has pushed into it
};

/// TwoFluid, at z_min only: as Inlet, but the pressure on the side is given, and the flow follows.
struct PressureInlet {
  double radius = 0.0;
  std::function<double(double step)> pressure;  ///< with a chamber, that of its reservoir
  double contact_angle = 90.0;                  ///< of the wall around the inlet, in degrees
  double hysteresis = 0.0;                      ///< as for a Solid
  Chamber chamber{};
  double bore_length = 0.0;     ///< as for an Inlet, but the pressure is not averaged
  Phase phase = Phase::liquid;  ///< what enters
};

/// What lies on one side of the domain.
using Boundary = std::variant<Periodic, FreeSlip, NoSlip, Velocity, Pressure, Inlet, Open, Outlet, PressureInlet>;

/// The four sides of the domain. On the axis, r_min must be FreeSlip.
struct Sides {
  Boundary z_min = Periodic{};
  Boundary z_max = Periodic{};
  Boundary r_min = FreeSlip{};
  Boundary r_max = FreeSlip{};
};

}  // namespace axilb
