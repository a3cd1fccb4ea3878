/// @file
/// The units in which results are written.
#pragma once

#include <cmath>
#include <string>

namespace axilb {

/// A quantity's dimension, as the powers of the three base units. A velocity has {1, -1, 0}.
struct Powers {
  int length = 0;
  int time = 0;
  int density = 0;
};

/// What one lattice unit is worth in the units of an output.
struct Units {
  std::string system = "lattice";  ///< such as "lattice", "capillary" or "SI"
  double length = 1.0;
  double time = 1.0;
  double density = 1.0;
  double pressure_origin = 0.0;  ///< the lattice pressure that is written as zero

  [[nodiscard]] double velocity() const { return length / time; }                      ///< length / time
  [[nodiscard]] double volume() const { return length * length * length; }             ///< length³
  [[nodiscard]] double mass() const { return density * volume(); }                     ///< density · length³
  [[nodiscard]] double diffusivity() const { return length * velocity(); }             ///< length² / time
  [[nodiscard]] double pressure() const { return density * velocity() * velocity(); }  ///< density · velocity²

  /// The unit of a quantity of this dimension.
  [[nodiscard]] double of(Powers powers) const {
    return std::pow(length, powers.length) * std::pow(time, powers.time) * std::pow(density, powers.density);
  }
};

}  // namespace axilb
