/// The quantities that a waveform may give.
#pragma once

#include "support/quantity.hpp"

namespace axilb::detail {

struct Drive {
  const char* name;  ///< of a pulse's key, and of a file's column
  QuantityKind kind;
  const char* words;  ///< by which a heading may call it

  bool operator==(const Drive& other) const { return kind.dimension == other.kind.dimension; }
  bool operator!=(const Drive& other) const { return !(*this == other); }
};

namespace drive {
/// The mean at the nozzle's exit.
inline constexpr Drive velocity{"velocity", kind::velocity, "u v w uz vz vel velocity velocities speed"};
inline constexpr Drive pressure{"pressure", kind::pressure, "p pressure"};
inline constexpr Drive voltage{"voltage", kind::voltage, "u v voltage volt volts"};
}  // namespace drive

}  // namespace axilb::detail
