/// A run from its first step, or from a checkpoint, to its results.
#pragma once

#include "run/app.hpp"
#include "run/console.hpp"
#include "run/job.hpp"

namespace axilb::run {

/// Returns 0 when the run is done, and 128 + n when signal n has stopped it. Throws the errors of axilb.
int carry_out(App& app, const Job& job, Console& console);

}  // namespace axilb::run
