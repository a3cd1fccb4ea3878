/// The [inlet] and the [printhead] of a case file.
#pragma once

#include <vector>

#include "case/nozzle/bore.hpp"
#include "case/nozzle/print_head.hpp"
#include "case/syntax/section.hpp"
#include "case/waveform/drive.hpp"
#include "case/waveform/waveform.hpp"

namespace axilb::detail {

/// An inlet, the bore behind it, and what drives the liquid through them.
struct Nozzle {
  Bore bore;
  Drive drive = drive::velocity;
  Waveform waveform;
  std::string source;  ///< what the waveform was read from
  double inlet_radius = 0.0;
  double profile_exponent = 2.0;
  std::optional<PrintHead> head;  ///< if the drive is a voltage

  /// Whether it fires drops, and not a steady jet. Any change of a voltage is a pulse.
  [[nodiscard]] bool is_pulsed() const { return head || waveform.is_pulsed(); }

  /// That of the waveform in the case.
  [[nodiscard]] std::string key() const;
};

/// What the bore is found from. It is left out if reading it has failed.
struct Housing {
  std::vector<Solid> solids;
  double length = 0.0;
  double radius = 0.0;
};

Nozzle read_nozzle(Section inlet, std::optional<Section> head, const std::optional<Housing>& housing);

}  // namespace axilb::detail
