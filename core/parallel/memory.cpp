#include "parallel/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <limits>

#include "parallel/views.hpp"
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
  return std::min(limit, memory_of_control_groups("/"));
}

double process_memory() {
  rlimit space{};
  const bool limited = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY;
  return limited ? static_cast<double>(space.rlim_cur) : std::numeric_limits<double>::infinity();
}

/// Kokkos cannot say how much of a GPU's memory is free, so this tries.
bool fits_on_device(double bytes) {
  try {
    Kokkos::kokkos_free(Kokkos::kokkos_malloc("axilb::memory::trial", static_cast<std::size_t>(std::min(bytes, 1e15))));
    return true;
  } catch (const std::exception&) {
    return false;
  }
}

std::size_t machine_id() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return std::hash<std::string>()(name.data());
}

}  // namespace

double memory_of_control_groups(const std::filesystem::path& root) {
  double limit = std::numeric_limits<double>::infinity();
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, group;
       std::getline(groups, number, ':') && std::getline(groups, controllers, ':') && std::getline(groups, group);) {
    const bool is_unified = controllers.empty();
    if (!is_unified && controllers != "memory") continue;
    std::filesystem::path folder = root / (is_unified ? "sys/fs/cgroup" : "sys/fs/cgroup/memory");
    for (const auto& level : "." / std::filesystem::path(group).relative_path()) {
      folder /= level;
      if (double bytes = 0; std::ifstream(folder / (is_unified ? "memory.max" : "memory.limit_in_bytes")) >> bytes)
        limit = std::min(limit, bytes);
    }
  }
  return limit;
}

void require_memory(const Communicator& ranks, double bytes, const std::string& what, const std::string& remedy) {
  if (!device_is_cpu) {
    const double share = bytes / ranks.size();
    for (const int fits : ranks.gather(std::vector{!Kokkos::is_initialized() || fits_on_device(share) ? 1 : 0}))
      require(fits == 1, "{} needs {} GB of memory on the GPU, which is more than is free; {}", what, share / 1e9,
              remedy);
    return;
  }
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
