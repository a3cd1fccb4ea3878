/// What a batch system allows a run.
#include "parallel/memory.hpp"

#include <fstream>

#include "catch.hpp"
#include "scratch.hpp"

TEST_CASE("the limit on memory is the least of all control groups above the process") {
  const Scratch scratch;
  const auto write = [&](const std::string& name, const std::string& text) {
    std::filesystem::create_directories((scratch / name).parent_path());
    std::ofstream(scratch / name) << text << '\n';
  };
  write("proc/self/cgroup", "0::/slurm/job_7/step_0");
  write("sys/fs/cgroup/slurm/memory.max", "9000");
  write("sys/fs/cgroup/slurm/job_7/memory.max", "4000");
  write("sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max");
  write("sys/fs/cgroup/slurm/job_8/memory.max", "1000");
  CHECK(axilb::detail::memory_of_control_groups(scratch / "") == 4000);

  write("proc/self/cgroup", "5:cpuset:/other\n4:memory:/slurm");
  write("sys/fs/cgroup/memory/slurm/memory.limit_in_bytes", "2000");
  CHECK(axilb::detail::memory_of_control_groups(scratch / "") == 2000);
}
