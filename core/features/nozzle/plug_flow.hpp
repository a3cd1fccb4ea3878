/// A rough model of a nozzle, in SI units: its liquid moves as one plug. It tells what to expect before a run.
#pragma once

#include "features/nozzle/nozzle.hpp"

namespace axilb::detail {

/// The nozzle's bore with the case's liquid, at its lowest viscosity.
FilledBore filled_bore(const CaseFile& input);

/// The largest mean speed at the exit. It does not depend on when the run ends.
double expected_speed(const CaseFile& input);

/// The largest pressure at an inlet that is driven by a pressure or a head.
double expected_pressure(const CaseFile& input);

/// The largest volume of liquid that the drive draws back from the exit.
double expected_draw(const CaseFile& input);

}  // namespace axilb::detail
