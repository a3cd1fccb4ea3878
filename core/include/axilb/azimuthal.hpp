/// @file
/// A small perturbation off the axis, which rides on a run of TwoFluid and leaves that run as it is.
/// docs/azimuthal.md has its fields and its method, and docs/limits.md its limits. Solver's constructor throws
/// InputError for bad values.
#pragma once

#include <functional>

#include "axilb/shapes.hpp"

namespace axilb {

/// A perturbation by which every field gains a part in cos Mϑ, where ϑ is the angle round the axis. Lengths are in
/// cells, and angles in degrees. Give one cause or more; they add up, and all results are proportional to them.
struct Azimuthal {
  int wavenumber = 1;  ///< M

  double amplitude = 0.0;  ///< the height of M waves round `body` at the start
  double offset = 0.0;     ///< for M = 1: `body` starts so far off the axis, towards ϑ = 0
  double tilt = 0.0;       ///< for M = 1: `body` starts turned about its middle, with its higher z towards ϑ = 0
  int body = 0;            ///< the index in Setup::liquid of the body that those three move

  int degree = 0;  ///< L: the waves on a sphere or a spheroid are the mode (L, M); by default M, but at least 2
  double wavelength = 0.0;  ///< of the waves on a cylinder, along z; by default the grid's length

  double meniscus = 0.0;       ///< the height of M waves on the first body, within the exit of the inlet's bore
  double contact_angle = 0.0;  ///< by so much, that of every wall is larger at ϑ = 0, for the whole run

  /// Any other cause: how far the surface near this place is displaced at the start, out of the inner fluid.
  std::function<double(Vector position)> displacement{};
};

}  // namespace axilb
