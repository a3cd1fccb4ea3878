/// The exchange of rows between MPI ranks. Each rank then recomputes its halo for a whole sweep.
#pragma once

#include "geometry/cell_map.hpp"
#include "lattice/state.hpp"

namespace axilb::detail {

template <class Real>
class Halo {
 public:
  Halo(const Partition& partition, bool direct) : partition_(partition), direct_(direct || device_is_cpu) {}

  void exchange(const State<Real>& state) {
    if (partition_.ranks.size() == 1) return;
    Kokkos::fence();
    const Rows owned = partition_.owned;
    const Real* sent = nullptr;
    for (const auto& part : state.parts()) {
      if (std::exchange(sent, part.array.values.data()) == part.array.values.data()) continue;  // They share a View.
      shift(part.array, owned.end - partition_.halo, partition_.above, owned.begin - partition_.halo, partition_.below);
      shift(part.array, owned.begin, partition_.below, owned.end, partition_.above);
    }
  }

 private:
  void shift(const CellArray<Real>& array, int first_sent, int to, int first_received, int from) {
    const auto outgoing = array.memory({first_sent, first_sent + partition_.halo});
    const bool receives = from != Communicator::nobody;
    if (!receives) first_received = partition_.owned.begin;  // MPI wants a valid address, though nothing comes.
    const auto incoming = array.memory({first_received, first_received + partition_.halo});
    const std::size_t count = outgoing.size();
    if (direct_) return partition_.ranks.shift(outgoing.data(), to, incoming.data(), from, count * sizeof(Real));

    buffer_.resize(2 * count);
    Kokkos::deep_copy(HostArray<Real>(buffer_.data(), count), outgoing);
    partition_.ranks.shift(buffer_.data(), to, buffer_.data() + count, from, count * sizeof(Real));
    if (receives) overwrite(incoming, 0, buffer_.data() + count, count);
  }

  Partition partition_;
  bool direct_;  ///< MPI can address the device's memory
  std::vector<Real> buffer_;
};

}  // namespace axilb::detail
