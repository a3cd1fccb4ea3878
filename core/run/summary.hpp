/// The keys of summary.json, and of the other files in JSON.
#pragma once

#include "run/context.hpp"

namespace axilb::detail {

/// What is known before the first step: the format, the units, the setup, the settings and the build.
Summary describe_run(const RunContext& context);

/// The same for the index of the snapshots, with their units and with nothing about threads or ranks.
Summary describe_series(const RunContext& context);

/// The experiment's results, then those of every run.
Summary list_results(Summary own, std::int64_t steps, double mlups, double mass_drift);

/// The results, and all that made them. Where keys are the same, the results hold.
Summary summarise(const RunContext& context, Solver& solver, const Records& records, Summary results);

}  // namespace axilb::detail
