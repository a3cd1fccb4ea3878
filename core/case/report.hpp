/// What --check prints.
#pragma once

#include <string>

#include "case/study.hpp"

namespace axilb::run {

/// The case's dimensionless numbers, its resolution and the reasons for it, and what a run would cost.
/// Throws InputError, with the report in its message, if the solver would refuse the case.
std::string report_on(const Study& study, const Execution& execution);

}  // namespace axilb::run
