#include "parallel/backend.hpp"

#include "axilb/errors.hpp"
#include "parallel/views.hpp"

namespace axilb::detail {

std::string backend_name() { return Device::name(); }

bool backend_is_gpu() { return !device_is_cpu; }

int backend_threads() {
  if (!Kokkos::is_initialized()) throw InputError("Kokkos is not initialised; make a Kokkos::ScopeGuard first");
  return Device().concurrency();
}

}  // namespace axilb::detail
