/// The roof that arithmetic sets.
#pragma once

#include "axilb/solver.hpp"
#include "parallel/communicator.hpp"

namespace axilb::perf {

/// The multiply-adds a second that all ranks reach on values in registers. Each counts as one operation.
double measure_arithmetic(const detail::Communicator& ranks, Precision precision);

}  // namespace axilb::perf
