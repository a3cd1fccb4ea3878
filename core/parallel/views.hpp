/// Making Views, and moving them between host and device.
#pragma once

#include <sys/mman.h>

#include <Kokkos_Core.hpp>
#include <memory>
#include <string>
#include <vector>

namespace axilb::detail {

using Device = Kokkos::DefaultExecutionSpace;

/// Whether the host can address the device's memory as its own.
constexpr bool device_is_cpu = std::is_same_v<Device::memory_space, Kokkos::HostSpace>;

template <class Data>
using View = Kokkos::View<Data, Kokkos::LayoutRight>;

template <class Value>
using HostArray = Kokkos::View<Value*, Kokkos::LayoutRight, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>;

template <class Value>
struct ClearRows {
  Value* values;
  std::size_t length;

  KOKKOS_FUNCTION void operator()(int row) const {
    for (std::size_t i = 0; i < length; ++i) values[row * length + i] = Value{};
  }
};

/// A sweep touches many rows at once, and with small pages their addresses outgrow the processor's tables.
inline void ask_for_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  if (std::align(huge_page, huge_page, data, bytes) != nullptr)
    madvise(data, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

/// A View of zeros. On a CPU each row is first touched by the thread that will use it, and so lies in its memory.
template <class Data, class... Extents>
View<Data> zeroed_rows(const std::string& label, int rows, Extents... extents) {
  if constexpr (device_is_cpu) {
    View<Data> view(Kokkos::view_alloc(Kokkos::WithoutInitializing, label), rows, extents...);
    ask_for_huge_pages(view.data(), view.size() * sizeof(*view.data()));
    const ClearRows<typename View<Data>::value_type> clear{view.data(), (std::size_t{1} * ... * extents)};
    Kokkos::parallel_for("axilb::lattice::clear", Kokkos::RangePolicy<Device>(0, rows), clear);
    return view;
  } else {
    return View<Data>(label, rows, extents...);
  }
}

// Each use of Kokkos::deep_copy compiles dozens of kernels, so all copies go through these.
void copy_to_device(void* to, const void* from, std::size_t bytes);
void copy_to_host(void* to, const void* from, std::size_t bytes);
void clear(const View<double*>& values);

template <class Value>
View<Value*> to_device(const std::string& label, const std::vector<Value>& values) {
  View<Value*> view(Kokkos::view_alloc(Kokkos::WithoutInitializing, label), values.size());
  copy_to_device(view.data(), values.data(), values.size() * sizeof(Value));
  return view;
}

/// The values [begin, end) of a View, counted in the order of its memory.
template <class AnyView>
auto flat_part(const AnyView& view, std::size_t begin, std::size_t end) {
  using Flat = Kokkos::View<typename AnyView::value_type*, Kokkos::LayoutRight, Kokkos::MemoryUnmanaged>;
  return Flat(view.data() + begin, end - begin);
}

template <class AnyView>
auto to_host(const AnyView& view, std::size_t begin, std::size_t end) {
  using Value = typename AnyView::non_const_value_type;
  std::vector<Value> values(end - begin);
  copy_to_host(values.data(), view.data() + begin, values.size() * sizeof(Value));
  return values;
}

/// Overwrites a View's values from `begin` on.
template <class AnyView>
void overwrite(const AnyView& view, std::size_t begin, const typename AnyView::value_type* values, std::size_t count) {
  copy_to_device(view.data() + begin, values, count * sizeof *values);
}

/// Memory for a list that changes often. It is allocated again only if the list outgrows it.
template <class Value>
class Buffer {
 public:
  Buffer(const std::string& label, std::size_t room) : memory_(label, room) {}

  /// Each call may overwrite what the last one gave.
  View<Value*> room_for(std::size_t count) {
    if (memory_.size() < count) memory_ = View<Value*>(memory_.label(), 2 * count);
    return Kokkos::subview(memory_, std::pair<std::size_t, std::size_t>(0, count));
  }

  View<Value*> holding(const std::vector<Value>& values) {
    View<Value*> view = room_for(values.size());
    if (!values.empty()) overwrite(view, 0, values.data(), values.size());
    return view;
  }

 private:
  View<Value*> memory_;
};

}  // namespace axilb::detail
