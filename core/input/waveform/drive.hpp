/// The quantities that a waveform may give.
#pragma once

#include "support/quantity.hpp"

namespace axilb::detail {

struct Drive {
  const char* name;  ///< of a pulse's key, and of a file's column
  QuantityKind kind;
  const char* words;            ///< by which a heading may call it
  const char* time_words = "";  ///< and those that it may call the time by, beside the usual ones

  bool operator==(const Drive& other) const { return kind.dimension == other.kind.dimension; }
  bool operator!=(const Drive& other) const { return !(*this == other); }
};

namespace drive {
/// The mean at the nozzle's exit.
inline constexpr Drive velocity{"velocity", kind::velocity, "u v w uz vz vel velocity velocities speed"};
inline constexpr Drive pressure{"pressure", kind::pressure, "p pressure"};
inline constexpr Drive voltage{"voltage", kind::voltage, "u v voltage volt volts"};
/// A tensiometer's, over the surface's age. Its rows may come in any order.
inline constexpr Drive tension{"tension", kind::tension, "tension tensions sft st dst ift sigma gamma σ γ",
                               "age lifetime life tlife teff"};
}  // namespace drive

}  // namespace axilb::detail
