/// A piezo head as one chamber and one restrictor, in SI units. docs/print-head.md has its equations.
#pragma once

#include <complex>
#include <optional>

#include "axilb/boundaries.hpp"
#include "axilb/fluids/two_fluid.hpp"
#include "features/nozzle/bore.hpp"
#include "input/syntax/section.hpp"

namespace axilb::detail {

struct PrintHead {
  /// How the filled head rings, as a data sheet tells it.
  struct Ringing {
    double frequency = 0.0;  ///< undamped, in Hz
    double damping = 0.0;
    double inertance_ratio = 0.0;  ///< the restrictor's over the nozzle's
  };

  std::optional<Ringing> ringing;
  Chamber chamber;  ///< without its displacement; with a Ringing, NozzleKeys::complete finds it
  double volume_per_volt = 0.0;
  double back_pressure = 0.0;
};

/// Reads all of [printhead] but its voltage, which must have been read before.
PrintHead read_print_head(Section& head);

/// The bore with its liquid.
struct FilledBore {
  const Bore& bore;
  double density, viscosity, surface_tension;
  Polymer polymer{};  ///< with its dynamic viscosity

  [[nodiscard]] double inertance() const;

  /// The pressure over the flow in a slice of this radius, for a motion that goes as exp(st).
  [[nodiscard]] std::complex<double> impedance(double radius, std::complex<double> s) const;

  /// The pressure that a flat meniscus takes for a unit of volume.
  [[nodiscard]] double stiffness() const;
};

/// The chamber with which the whole head rings as asked. Throws InputError with the cause alone if there is none.
Chamber chamber_for(const PrintHead::Ringing& ringing, const FilledBore& nozzle);

/// The angular frequency of a head with this chamber, if nothing damped it.
double helmholtz_rate(const Chamber& chamber, const FilledBore& nozzle);

}  // namespace axilb::detail
