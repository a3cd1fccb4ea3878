/// The speed of the cache or the memory that holds a grid.
#pragma once

#include "parallel/communicator.hpp"

namespace axilb::perf {

/// The bytes a second that an in-place update of so many bytes, or of 1 GB at most, reads and writes. The ranks share
/// the array.
double measure_bandwidth(const detail::Communicator& ranks, double bytes);

}  // namespace axilb::perf
