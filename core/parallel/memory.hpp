/// The memory that the machines, or their GPUs, have free.
#pragma once

#include <filesystem>
#include <string>

#include "parallel/communicator.hpp"

namespace axilb::detail {

/// The least limit of this process's control group and those above it, in bytes. Slurm sets one on a nested group.
double memory_of_control_groups(const std::filesystem::path& root);

/// Throws InputError on all ranks if they cannot have so many bytes of Views between them. `what` needs them.
/// A GPU is asked only once Kokkos has started.
void require_memory(const Communicator& ranks, double bytes, const std::string& what, const std::string& remedy);

}  // namespace axilb::detail
