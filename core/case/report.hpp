/// What can be said of a case before it runs.
#pragma once

#include <string>

#include "case/study.hpp"

namespace axilb::run {

/// The case's dimensionless numbers, its resolution and the reasons for it, and what a run would cost.
std::string report_on(const Study& study, const Execution& execution);

/// Throws InputError if the solver would refuse the case. The solver speaks of cells, so the message adds the report.
void require_runnable(const Study& study, const Execution& execution);

}  // namespace axilb::run
