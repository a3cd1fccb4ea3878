/// The exchange of rows between MPI ranks. Each rank then recomputes its halo for a whole sweep.
#pragma once

#include "geometry/cell_map.hpp"
#include "lattice/state.hpp"

namespace axilb::detail {

template <class Real>
class Halo {
 public:
  /// Collective. A halo that is deeper than a rank's rows is handed on in several rounds.
  Halo(const Partition& partition, bool direct) : partition_(partition) {
    for (const int rows : partition.ranks.gather(std::vector{partition.owned.count()}))
      rounds_ = std::max(rounds_, (partition.halo + rows - 1) / rows);
    direct_ = (direct || device_is_cpu) && rounds_ == 1;
  }

  void exchange(const State<Real>& state) {
    if (partition_.ranks.size() == 1) return;
    Kokkos::fence();
    const Rows owned = partition_.owned;
    const int halo = partition_.halo;
    const Real* sent = nullptr;
    for (const auto& part : state.parts()) {
      if (std::exchange(sent, part.array.values.data()) == part.array.values.data()) continue;  // They share a View.
      for (int round = 0; round < rounds_; ++round) {
        shift(part.array, {owned.end - halo, owned.end}, partition_.above, {owned.begin - halo, owned.begin},
              partition_.below);
        shift(part.array, {owned.begin, owned.begin + halo}, partition_.below, {owned.end, owned.end + halo},
              partition_.above);
      }
    }
  }

 private:
  /// Rows that would cross a side of the domain end with its ghost cells.
  [[nodiscard]] auto memory_of(const CellArray<Real>& array, Rows rows) const {
    return array.memory({rows.begin < 0 ? -array.ghost_rows : rows.begin,
                         rows.end > partition_.rows ? partition_.rows + array.ghost_rows : rows.end});
  }

  void shift(const CellArray<Real>& array, Rows sent, int to, Rows received, int from) {
    const auto outgoing = memory_of(array, sent);
    const auto incoming = memory_of(array, received);
    const auto pass = [&](const Real* out, Real* in) {
      partition_.ranks.shift(out, to, in, from, outgoing.size() * sizeof(Real), incoming.size() * sizeof(Real));
    };
    if (direct_) return pass(outgoing.data(), incoming.data());

    buffer_.resize(outgoing.size() + incoming.size());
    Real* const arrived = buffer_.data() + outgoing.size();
    copy_to_host(buffer_.data(), outgoing.data(), outgoing.size() * sizeof(Real));
    pass(buffer_.data(), arrived);
    if (from != Communicator::nobody) overwrite(incoming, 0, arrived, incoming.size());
  }

  Partition partition_;
  int rounds_ = 1;
  bool direct_;  ///< MPI can address the device's memory, and what is sent is not received too
  std::vector<Real> buffer_;
};

}  // namespace axilb::detail
