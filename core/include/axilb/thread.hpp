/// @file
/// Measurements of a wave on a liquid thread, whose crest lies at z = 0.
#pragma once

#include <vector>

#include "axilb/analysis.hpp"
#include "axilb/fits.hpp"

namespace axilb {

/// A wave on a thread. The domain holds one wavelength, or half of one between mirrors.
struct Wave {
  double radius = 0.0;      ///< of the undisturbed thread, in cells
  double wavelength = 0.0;  ///< in cells
  double wavenumber = 0.0;  ///< kR
};

/// What measure_thread() finds. Lengths are in radii.
///
/// The neck is where the density on the axis is least. With TwoFluid it is the column whose
/// largest fraction of liquid is least, since a neck may swallow gas; that fraction stands for the density.
/// It counts as 1 wherever a thin thread is carried.
struct ThreadShape {
  double amplitude = 0.0;  ///< of the wave's first Fourier mode
  double neck_radius = 0.0;
  double neck_density = 0.0;      ///< over the liquid's
  double breaking_density = 0.0;  ///< the thread has broken once `neck_density` is below this
  double main_radius = 0.0;       ///< of the sphere with the volume on the crest's side of the neck
  double satellite_radius = 0.0;  ///< likewise for the other side
};

/// The wave, the neck and the drops to come. The remarks in axilb/analysis.hpp hold here too.
ThreadShape measure_thread(const Fields& fields, const Wave& wave);

/// For every column, the radius in cells of a thread that holds as much liquid. At `z_inside`, the axis must lie
/// in the liquid.
std::vector<double> thread_radii(const Fields& fields, double z_inside);

/// The growth rate in capillary units, from the amplitudes of a wave that started near `seed`. It is fitted while the
/// wave is low, but as late as can be, since the lattice disturbs a wave of a cell or so. A wave that rings has the
/// negative of its decay rate.
Fit<double> measure_growth_rate(const std::vector<double>& times, const std::vector<double>& amplitudes,
                                const Wave& wave, double seed, double ohnesorge);

}  // namespace axilb
