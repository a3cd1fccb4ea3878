/// Kokkos's default execution space, for code that does not include Kokkos.
#pragma once

#include <string>

namespace axilb::detail {

std::string backend_name();
bool backend_is_gpu();

/// Throws InputError if Kokkos is not initialised.
int backend_threads();

}  // namespace axilb::detail
