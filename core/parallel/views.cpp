#include "parallel/views.hpp"

namespace axilb::detail {
namespace {

template <class Byte>
using DeviceBytes = Kokkos::View<Byte*, Kokkos::LayoutRight, Kokkos::MemoryUnmanaged>;

}  // namespace

void copy_to_device(void* to, const void* from, std::size_t bytes) {
  Kokkos::deep_copy(DeviceBytes<char>(static_cast<char*>(to), bytes),
                    HostArray<const char>(static_cast<const char*>(from), bytes));
}

void copy_to_host(void* to, const void* from, std::size_t bytes) {
  Kokkos::deep_copy(HostArray<char>(static_cast<char*>(to), bytes),
                    DeviceBytes<const char>(static_cast<const char*>(from), bytes));
}

void clear(const View<double*>& values) { Kokkos::deep_copy(values, 0.0); }

}  // namespace axilb::detail
