/// The MPI ranks that share a grid. Without MPI there is one rank, and every call is a plain copy.
#pragma once

#include <cstddef>
#include <cstring>
#include <type_traits>
#include <vector>

#include "support/interval.hpp"

namespace axilb::detail {

class Communicator {
 public:
  static constexpr int nobody = -1;

  /// This process alone.
  Communicator() = default;

  static bool has_mpi();

  /// Whether MPI says that it cannot take the memory of this back end. Only Open MPI can be asked.
  static bool refuses_device_memory();

  /// All ranks if MPI is built in and initialised; otherwise this process alone. The first call is collective.
  static Communicator world();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] bool is_root() const { return rank_ == 0; }

  /// This rank's part of so many rows, if all ranks have equal parts, in their order.
  [[nodiscard]] Rows even_share(int rows) const;

  /// All ranks' values, joined in the order of the ranks, on every rank.
  template <class Value>
  [[nodiscard]] std::vector<Value> gather(const std::vector<Value>& mine) const {
    static_assert(std::is_trivially_copyable_v<Value>);
    if (size_ == 1) return mine;
    const std::vector<char> bytes = gather_bytes(mine.data(), mine.size() * sizeof(Value));
    std::vector<Value> all(bytes.size() / sizeof(Value));
    if (!all.empty()) std::memcpy(static_cast<void*>(all.data()), bytes.data(), bytes.size());
    return all;
  }

  /// Overwrites every rank's bytes with the root's.
  void broadcast(void* data, std::size_t bytes) const;

  /// Blocking messages of under 2 GB between two different ranks.
  void send(const void* data, std::size_t bytes, int to) const;
  void receive(void* data, std::size_t bytes, int from) const;

  /// Sends to one rank while receiving from another; either may be `nobody`. `room` is for the bytes that come, if they
  /// may be more or fewer than those that go.
  void shift(const void* outgoing, int to, void* incoming, int from, std::size_t bytes, std::size_t room = 0) const;

 private:
  [[nodiscard]] std::vector<char> gather_bytes(const void* data, std::size_t bytes) const;

  int rank_ = 0;
  int size_ = 1;
};

}  // namespace axilb::detail
