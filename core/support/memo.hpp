/// The small runs of the set-up are remembered, since a program may make many solvers of one fluid.
#pragma once

#include <mutex>
#include <utility>
#include <vector>

namespace axilb::detail {

template <class Key, class Value>
class Memo {
 public:
  /// The value for this key, computed if it is not among the most recent ones.
  template <class Compute>
  Value get(const Key& key, const Compute& compute) {
    const std::lock_guard lock(guard_);
    for (const auto& [known, value] : entries_) {
      if (known == key) return value;
    }
    if (entries_.size() == capacity) entries_.erase(entries_.begin());
    return entries_.emplace_back(key, compute()).second;
  }

 private:
  static constexpr std::size_t capacity = 64;

  std::mutex guard_;
  std::vector<std::pair<Key, Value>> entries_;
};

}  // namespace axilb::detail
