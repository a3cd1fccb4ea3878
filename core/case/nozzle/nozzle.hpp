/// The [inlet] of a case file.
#pragma once

#include <vector>

#include "case/nozzle/bore.hpp"
#include "case/nozzle/waveform.hpp"
#include "case/syntax/section.hpp"

namespace axilb::detail {

/// An inlet, the bore behind it, and the flow that is asked for at the bore's exit.
struct Nozzle {
  Bore bore;
  Waveform waveform;
  std::string source;            ///< what the waveform was read from
  std::optional<double> throat;  ///< unless the case names the exit: where format 2 puts it
  double inlet_radius = 0.0;
  double profile_exponent = 2.0;
};

/// What the bore is found from. It is left out if reading it has failed.
struct Housing {
  std::vector<Solid> solids;
  double length = 0.0;
  double radius = 0.0;
  int format = 1;
};

Nozzle read_nozzle(Section inlet, const std::optional<Housing>& housing);

}  // namespace axilb::detail
