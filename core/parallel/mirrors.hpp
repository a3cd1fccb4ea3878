/// Copies on the host of Views on the device. Their memory lasts, and each is copied only after it has expired.
#pragma once

#include <map>

#include "parallel/views.hpp"

namespace axilb::detail {

class Mirrors {
 public:
  /// The View's values on the host. On a CPU they are its own.
  template <class AnyView>
  const auto* of(const AnyView& view) {
    using Value = typename AnyView::non_const_value_type;
    if constexpr (device_is_cpu) {
      return static_cast<const Value*>(view.data());
    } else {
      Mirror& mirror = mirrors_[view.data()];
      mirror.memory.resize(view.size() * sizeof(Value) / sizeof(double) + 1);
      auto* values = reinterpret_cast<Value*>(mirror.memory.data());
      const bool is_ours = view.label().rfind("axilb::", 0) == 0;  // A user may change any other at any time.
      mirror.is_constant = std::is_same_v<Value, unsigned char>;   // The solids never move.
      if (!std::exchange(mirror.is_current, is_ours)) copy_to_host(values, view.data(), view.size() * sizeof(Value));
      return static_cast<const Value*>(values);
    }
  }

  void expire() {
    for (auto& entry : mirrors_) entry.second.is_current = entry.second.is_current && entry.second.is_constant;
  }

  /// At least so many numbers on the device, for a measurement to work in.
  View<double*> workspace(std::size_t count) {
    if (workspace_.size() < count) workspace_ = View<double*>("axilb::analysis::workspace", count);
    return workspace_;
  }

 private:
  struct Mirror {
    std::vector<double> memory;
    bool is_current = false;
    bool is_constant = false;
  };

  std::map<const void*, Mirror> mirrors_;
  View<double*> workspace_;
};

}  // namespace axilb::detail
