/// The solver's error, with what a run needs to say it in its own units.
#pragma once

#include "axilb/errors.hpp"
#include "solver/stepper.hpp"

namespace axilb::detail {

struct BlowUpError : DivergenceError {
  BlowUpError(const std::string& message, const BlowUp& blow_up) : DivergenceError(message), where(blow_up) {}

  BlowUp where;
};

}  // namespace axilb::detail
