/// What a Kokkos profiling tool sees beside the kernels. Without a tool, it costs a test of a pointer.
#pragma once

#include <cstdint>

namespace axilb::detail {

/// A named region, for as long as it lives.
class ProfiledRegion {
 public:
  explicit ProfiledRegion(const char* name);
  ProfiledRegion(const ProfiledRegion&) = delete;
  ProfiledRegion& operator=(const ProfiledRegion&) = delete;
  ~ProfiledRegion();
};

/// Likewise for a kernel that the calling thread runs alone.
class KernelMark {
 public:
  explicit KernelMark(const char* name);
  KernelMark(const KernelMark&) = delete;
  KernelMark& operator=(const KernelMark&) = delete;
  ~KernelMark();

 private:
  std::uint64_t id_ = 0;
};

}  // namespace axilb::detail
