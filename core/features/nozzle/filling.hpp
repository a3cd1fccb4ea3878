/// The liquid that a nozzle holds at the start, in SI units.
#pragma once

#include "features/nozzle/nozzle.hpp"

namespace axilb::detail {

/// It fills the bore up to a meniscus that is at rest, if any can be. Without a bore, it is a hemisphere on the inlet.
Shape filling_of(const CaseFile& input, double cell_size);

/// Why the meniscus cannot rest at the exit before the first pulse, and what to do, if that is so.
std::optional<std::string> warning_of_meniscus(const CaseFile& input, double cell_size);

}  // namespace axilb::detail
