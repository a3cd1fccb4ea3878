/// The memory that the machines have free.
#pragma once

#include <string>

#include "parallel/communicator.hpp"

namespace axilb::detail {

/// Throws InputError on all ranks if they cannot have so many bytes between them. `what` needs them.
void require_memory(const Communicator& ranks, double bytes, const std::string& what, const std::string& remedy);

}  // namespace axilb::detail
