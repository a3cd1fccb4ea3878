/// @file
/// Measurements on fields, in lattice units. With MPI each covers the whole grid and gives all ranks the same answer.
///
/// Volumes are those of bodies of revolution; in planar geometry they are areas. Every function throws InputError
/// if the fields are empty, or their Views do not fit their grid.
#pragma once

#include <limits>
#include <vector>

#include "axilb/errors.hpp"
#include "axilb/shapes.hpp"

namespace axilb {

struct Fields;

/// The mass of both phases in the domain. With TwoFluid it is that of the denser fluid, which the model conserves.
double mass(const Fields& fields);

/// A connected body of liquid. One that lies across a periodic edge counts once, and one that is cut by a mirror
/// plane (a FreeSlip side other than the axis) is completed by its image.
struct Drop {
  double volume = 0.0;   ///< its mass above the vapour's, over the difference of the phases' densities
  Vector centre;         ///< on the axis, unless the geometry is planar
  Vector velocity;       ///< of its centre
  double z_min = 0.0;    ///< its lower end, in whole cells; beyond the domain if it crosses a periodic edge or a mirror
  double z_max = 0.0;    ///< likewise, its upper end
  bool endless = false;  ///< it joins its own image, as an unbroken thread does
  bool fed = false;      ///< it touches an Inlet
  bool on_wall = false;  ///< it touches a solid, or a side that is a wall
  double pressure = 0.0;  ///< the mean within its interface; NaN if it is all interface

  /// How far its centre lies off the axis, towards ϑ = 0.
  /// It is NaN unless the setup has an Azimuthal perturbation with M = 1.
  double offset = std::numeric_limits<double>::quiet_NaN();
  double sideways_velocity = std::numeric_limits<double>::quiet_NaN();  ///< the rate of change of `offset`
};

/// The bodies of liquid, largest first. A cell is liquid if its density is above the mean of the phases'.
/// With TwoFluid they are the bodies of the inner fluid, without specks of under 2 cells in radius.
std::vector<Drop> find_drops(const Fields& fields);

/// A straight piece of the interface.
struct Segment {
  Vector from;
  Vector to;
};
/// The interface as short lines, for drawing and measuring: where the density crosses the mean of the phases'.
std::vector<Segment> find_interface(const Fields& fields);

/// Points in order, with the body on the left if z points right and r upwards. A curve ends at the axis, at a side, or
/// half a cell before a solid. One that does not end repeats its first point.
using Curve = std::vector<Vector>;
/// The interface of find_interface(), joined into curves.
std::vector<Curve> find_outlines(const Fields& fields);

/// For each point of the curves of find_outlines(), how far an Azimuthal perturbation has moved the surface out of its
/// body, at ϑ = 0. It is empty without one.
std::vector<std::vector<double>> find_displacements(const Fields& fields, const std::vector<Curve>& curves);

}  // namespace axilb
