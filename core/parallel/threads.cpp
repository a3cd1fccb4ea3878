#include "parallel/threads.hpp"

#include <Kokkos_Core.hpp>
#include <algorithm>
#include <chrono>

#include "parallel/profiling.hpp"

namespace axilb::detail {
namespace {

using WallClock = std::chrono::steady_clock;

WallClock::time_point& end_of_giving_way() {
  thread_local WallClock::time_point end;
  return end;
}

}  // namespace

void let_threads_give_way(bool gives_way) {
  constexpr std::chrono::milliseconds moment(200);
  end_of_giving_way() = gives_way ? WallClock::now() + moment : WallClock::time_point();
}

void share_among_threads(const char* label, std::int64_t begin, std::int64_t end,
                         const std::function<void(std::int64_t, std::int64_t)>& work) {
  const Kokkos::DefaultHostExecutionSpace host;
  const std::int64_t count = end - begin, parts = std::min<std::int64_t>(count, host.concurrency());
  if (parts <= 0) return;
  if (parts == 1 || WallClock::now() < end_of_giving_way()) {
    const KernelMark mark(label);
    work(begin, end);
    return;
  }
  const Kokkos::RangePolicy<Kokkos::DefaultHostExecutionSpace> each_part(0, parts, Kokkos::ChunkSize(1));
  Kokkos::parallel_for(label, each_part, [&](std::int64_t part) {
    work(begin + count * part / parts, begin + count * (part + 1) / parts);
  });
  host.fence();
}

}  // namespace axilb::detail
