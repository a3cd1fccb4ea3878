/// @file
/// Measurements along lines of nodes, and of a lone drop. The remarks in axilb/analysis.hpp hold here too.
#pragma once

#include <functional>
#include <vector>

#include "axilb/analysis.hpp"
#include "axilb/table.hpp"
#include "axilb/units.hpp"

namespace axilb {

/// One node of the fields.
struct Node {
  Vector position;
  double density = 0.0;
  Vector velocity;
  double pressure = 0.0;
  double liquid_fraction = 0.0;
};

/// The nodes at one z, in the order of r. There are none beyond the grid.
std::vector<Node> column_of(const Fields& fields, int column);
/// The nodes at one r, in the order of z. There are none beyond the grid.
std::vector<Node> row_of(const Fields& fields, int row);

/// The last place along a row or a column where it leaves a body, on the equimolar surface; NaN if there is none.
Vector surface_along(const Fields& fields, const std::vector<Node>& line);

/// Over both phases, in cells per step.
double largest_speed(const Fields& fields);

/// The norm of the velocity's error over that of the exact velocity, over the fluid's nodes.
double velocity_error(const Fields& fields, const std::function<Vector(Vector position)>& exact);

/// What measure_drop() finds.
struct DropShape {
  double radius = 0.0;         ///< of the sphere of its volume, or in planar geometry of the circle
  double pressure_jump = 0.0;  ///< between its centre and the farthest corner
  double quadrupole = 0.0;     ///< its mean of 2z² − r², which follows its second mode
};

/// The only drop in the domain, whose centre lies at this z. All is NaN if there is no drop there.
DropShape measure_drop(const Fields& fields, double z);

/// The amplitudes in cells of the Legendre modes 0 to `highest` of a lone drop's radius, as seen from the axis at z.
/// The first is its mean radius. All are NaN unless each ray from there meets the interface once.
std::vector<double> measure_modes(const Fields& fields, double z, int highest);

/// The radius of the thinnest neck: a place where a body is thinner than on both sides of it. The radius is that of a
/// disc with the column's liquid. It is NaN if there is none, as in a round drop. A neck of under a cell counts only in
/// Fields::threads.
double measure_neck(const Fields& fields);

/// The largest radius of the interface; NaN if there is none.
double measure_spread(const Fields& fields);

/// The energies of what lies in the domain, without its mirror images.
struct Energies {
  double kinetic = 0.0;           ///< of both phases
  double surface = 0.0;           ///< the tension times the interface's area; wetted walls do not count
  double dissipation_rate = 0.0;  ///< by viscosity, without that of a polymer
};
/// The terms of the budget of energy at this step.
Energies measure_energies(const Fields& fields);

/// Adds to the next row of a history the columns `kinetic_energy`, `surface_energy`, `dissipation_rate`, and
/// `dissipated_energy`, which is the rate's integral over the samples.
Row with_energies(Row row, const Fields& fields, const Units& units, const Table& history);

/// The tension as Table I of Srivastava et al. (2013) has it: (G/18) Σψψ″ + ΣσF²/ρ along r in the first column, with
/// the five-point ψ″ that gives the paper's figures. The tension in Laplace's law is Phases::surface_tension.
/// For TwoFluid it is the jump in pressure times the radius of a cylinder, and NaN for a flat interface.
double paper_tension(const Fields& fields);

}  // namespace axilb
