/// @file
/// Linear theory of a viscous drop or thread in a second viscous fluid without bounds.
///
/// Rates are in capillary units: multiply by √(γ/(ρR³)), where ρ is the density inside and R the radius at rest.
/// Every function throws InputError if a parameter is out of range.
#pragma once

#include "axilb/errors.hpp"

namespace axilb {

/// Two incompressible fluids that do not mix. With both ratios 0, there is nothing outside.
struct FluidPair {
  double ohnesorge = 0.0;                   ///< ν√(ρ/(γR)) of the fluid inside, from 1e-8 to 1e4
  double outer_over_inner_density = 0.0;    ///< 0 or more
  double outer_over_inner_viscosity = 0.0;  ///< dynamic; 0 or more
};

/// A disturbance that goes as exp(−decay_rate t) cos(frequency t).
struct Oscillation {
  double frequency = 0.0;
  double decay_rate = 0.0;
};

/// The exact mode of a drop whose shape is disturbed by the Legendre polynomial of this degree, 2 or more.
/// For an overdamped drop it is the slower of two modes, and its frequency is 0 or nearly so.
Oscillation drop_mode(const FluidPair& fluids, int degree = 2);

/// Miller and Scriven's (1968) asymptotic frequency of degree 2, in the form that Srivastava et al. (2013) use.
double miller_scriven_frequency(const FluidPair& fluids);

/// Tomotika's (1935) exact growth rate of a wave on a thread. It is 0 for a wavenumber kR of 1 or more.
double thread_growth_rate(const FluidPair& fluids, double wavenumber);

}  // namespace axilb
