/// What all benchmark apps share: their common flags, and the pace of their samples.
#pragma once

#include <cstdint>
#include <optional>

#include "run/app.hpp"
#include "run/history.hpp"

namespace axilb::run {

Flag& declare_tau(Flags& flags, std::optional<double>& tau);
Flag& declare_accelerate(Flags& flags, bool& accelerate);

/// The viscosity of this relaxation time, which is 1 if none is given.
double viscosity_of(std::optional<double> tau);

/// The steps between samples, at most `resolution`. A sample ends a sweep, so whole sweeps should fit between two.
std::int64_t sample_interval(double resolution);

/// Sets the intervals and the end of a run, from times in steps. Samples are at most `resolution` apart, the snapshots
/// cover the `expected` duration, and the run ends at the first sample from `limit` on.
void set_pace(Experiment& experiment, double resolution, double expected, double limit);

}  // namespace axilb::run
