/// Integrals of the fields. All are in lattice units and collective over the ranks.
#pragma once

#include <vector>

#include "analysis/device_fields.hpp"

namespace axilb::detail {

/// What every sample needs.
struct Totals {
  double mass = 0.0;
  double largest_speed = 0.0;
};
Totals totals_of(const DeviceFields& fields);

/// The marker inside and outside a lone body.
struct Levels {
  double inside = 0.0;
  double outside = 0.0;
};

/// Curvature shifts the densities of a Shan-Chen fluid, so they are read at these nodes.
Levels levels_between(const DeviceFields& fields, const Node& inside, const Node& outside);

/// The volume within the domain that a sharp interface between these levels would enclose at the same mass.
double equimolar_volume(const DeviceFields& fields, const Levels& levels);

/// For every column, the same as the radius of a thread around the axis.
std::vector<double> thread_radii(const DeviceFields& fields, const Levels& levels);

/// The same where the levels are not known.
std::vector<double> body_radii(const DeviceFields& fields);

/// For every column, the largest marker; of a Shan-Chen fluid, that on the axis.
std::vector<double> thread_cores(const DeviceFields& fields);

/// The mean of 2(z − centre)² − r² over the marker in excess of `level`.
double quadrupole(const DeviceFields& fields, double centre, double level);

double sphere_radius(double volume);

/// The radius of the sphere, or in planar geometry of the circle, of this volume.
double equivalent_radius(const Setup& setup, double volume);

}  // namespace axilb::detail
