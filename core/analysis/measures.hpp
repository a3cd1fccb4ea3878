/// Measurements that the apps and the run share. All are in lattice units and collective over the ranks.
#pragma once

#include <functional>
#include <vector>

#include "axilb/analysis.hpp"

namespace axilb::detail {

/// One node of the fields.
struct Node {
  Vector position;
  double density = 0.0;
  Vector velocity;
};

Node node_at(const Fields& fields, int column, int row);

/// The nodes at one z, in the order of r; and those at one r, in the order of z.
std::vector<Node> column_of(const Fields& fields, int column);
std::vector<Node> row_of(const Fields& fields, int row);

/// The mass and the largest speed, which every sample needs, from one pass over the fields.
struct Vitals {
  double mass = 0.0;
  double largest_speed = 0.0;
};
Vitals vitals(const Fields& fields);

/// The norm of the velocity's error over that of the exact velocity, over the fluid's nodes.
double velocity_error(const Fields& fields, const std::function<Vector(Vector position)>& exact);

/// The densities inside and outside a lone body of liquid. Curvature shifts both from those of a flat interface.
struct BulkDensities {
  double liquid = 0.0;
  double vapour = 0.0;
};

/// Read at the first row's node at z, and at the last row's node farthest from it.
BulkDensities bulk_densities(const Fields& fields, double z);

/// The volume within the domain that a sharp interface between these densities would enclose at the same mass.
double equimolar_volume(const Fields& fields, const BulkDensities& bulk);

double sphere_radius(double volume);

/// The radius of the sphere, or in planar geometry of the circle, of this volume.
double equivalent_radius(const Fields& fields, double volume);

/// The mean of 2(z − centre)² − r² over the density in excess of `level`. It follows a drop's second mode.
/// A level a little above the vapour's density keeps out the sound in the far vapour.
double quadrupole(const Fields& fields, double centre, double level);

/// For every column, the equimolar radius of the liquid around the axis.
std::vector<double> thread_radii(const Fields& fields, const BulkDensities& bulk);

/// Where the density has this level, on the line between two nodes.
Vector crossing(const Node& a, const Node& b, double level);

/// The last place along the nodes where the density falls through `level`; NaN if there is none.
Vector last_crossing(const std::vector<Node>& nodes, double level);

}  // namespace axilb::detail
