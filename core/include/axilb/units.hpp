/// The units in which results are written.
#pragma once

#include <cmath>
#include <string>

namespace axilb {

/// Those of the three base units in another.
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

  [[nodiscard]] double velocity() const { return length / time; }
  [[nodiscard]] double volume() const { return length * length * length; }
  [[nodiscard]] double mass() const { return density * volume(); }
  [[nodiscard]] double diffusivity() const { return length * velocity(); }
  [[nodiscard]] double pressure() const { return density * velocity() * velocity(); }
  [[nodiscard]] double of(Powers powers) const {
    return std::pow(length, powers.length) * std::pow(time, powers.time) * std::pow(density, powers.density);
  }
};

}  // namespace axilb
