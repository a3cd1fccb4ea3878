/// The memory that the machines, or their GPUs, have free.
#pragma once

#include <string>

#include "parallel/communicator.hpp"

namespace axilb::detail {

/// Throws InputError on all ranks if they cannot have so many bytes of Views between them. `what` needs them.
/// A GPU is asked only once Kokkos has started.
void require_memory(const Communicator& ranks, double bytes, const std::string& what, const std::string& remedy);

}  // namespace axilb::detail
