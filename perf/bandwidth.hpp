/// The speed of memory, which bounds a solver that streams its populations through it once a step.
#pragma once

#include "parallel/communicator.hpp"

namespace axilb::perf {

/// The bytes a second that an in-place update of 1 GB of doubles reads and writes. The ranks share the array.
double measure_bandwidth(const detail::Communicator& ranks);

}  // namespace axilb::perf
