#include "parallel/profiling.hpp"

#include <Kokkos_Core.hpp>

namespace axilb::detail {

ProfiledRegion::ProfiledRegion(const char* name) {
  if (Kokkos::Profiling::profileLibraryLoaded()) Kokkos::Profiling::pushRegion(name);
}

ProfiledRegion::~ProfiledRegion() {
  if (Kokkos::Profiling::profileLibraryLoaded()) Kokkos::Profiling::popRegion();
}

KernelMark::KernelMark(const char* name) {
  if (Kokkos::Profiling::profileLibraryLoaded()) Kokkos::Profiling::beginParallelFor(name, 0, &id_);
}

KernelMark::~KernelMark() {
  if (Kokkos::Profiling::profileLibraryLoaded()) Kokkos::Profiling::endParallelFor(id_);
}

}  // namespace axilb::detail
