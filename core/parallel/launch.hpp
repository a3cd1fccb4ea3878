/// Launching a kernel over a range, in a way that does not wait for threads whose cores other programs hold.
#pragma once

#include "parallel/threads.hpp"
#include "parallel/views.hpp"

namespace axilb::detail {

/// Kokkos::parallel_for over a RangePolicy. On a CPU, each thread takes one part of the range, unless they give way.
template <class Policy, class Functor>
void launch(const char* label, const Policy& items, const Functor& functor) {
  if constexpr (device_is_cpu) {
    share_among_threads(label, items.begin(), items.end(), [&functor](std::int64_t begin, std::int64_t end) {
      for (auto item = static_cast<typename Policy::member_type>(begin); static_cast<std::int64_t>(item) < end; ++item)
        functor(item);
    });
  } else {
    Kokkos::parallel_for(label, items, functor);
  }
}

}  // namespace axilb::detail
