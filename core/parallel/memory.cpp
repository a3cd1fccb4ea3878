#include "parallel/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <limits>

#include "support/require.hpp"

namespace axilb::detail {
namespace {

/// What the machine has free, or less if the control group is allowed less.
double machine_memory() {
  double limit = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGE_SIZE));
  std::ifstream table("/proc/meminfo");
  for (std::string word; table >> word;) {
    if (double kibibytes = 0; word == "MemAvailable:" && table >> kibibytes) limit = 1024 * kibibytes;
  }
  for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (double bytes = 0; std::ifstream(path) >> bytes) limit = std::min(limit, bytes);
  }
  return limit;
}

double process_memory() {
  rlimit space{};
  const bool limited = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
  return limited ? static_cast<double>(space.rlim_cur) : std::numeric_limits<double>::infinity();
}

std::size_t machine_id() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return std::hash<std::string>()(name.data());
}

}  // namespace

void require_memory(const Communicator& ranks, double bytes, const std::string& what, const std::string& remedy) {
  struct Room {
    std::size_t machine;
    double shared, own;
  };
  const std::vector<Room> rooms = ranks.gather(std::vector{Room{machine_id(), machine_memory(), process_memory()}});
  for (const Room& room : rooms) {
    const auto neighbours =
        std::count_if(rooms.begin(), rooms.end(), [&](Room one) { return one.machine == room.machine; });
    const double limit = std::min(room.own, room.shared / static_cast<double>(neighbours)) * ranks.size();
    require(bytes <= limit, "{} needs {} GB of memory, but there are only {} GB; {}", what, bytes / 1e9, limit / 1e9,
            remedy);
  }
}

}  // namespace axilb::detail
