/// The exchange of rows between MPI ranks. Each rank then recomputes its halo for a whole sweep.
#pragma once

#include "lattice/communicator.hpp"
#include "lattice/fields.hpp"

namespace axilb::detail {

template <class Real>
class Halo {
 public:
  /// The halo is `width` rows on either side of the `owned` ones. A neighbour may be Communicator::nobody.
  Halo(const Communicator& ranks, Rows owned, int width, int below, int above, bool direct)
      : ranks_(ranks), owned_(owned), width_(width), below_(below), above_(above), direct_(direct || device_is_cpu) {}

  void exchange(const Populations<Real>& populations) {
    if (ranks_.size() == 1) return;
    Kokkos::fence();
    shift(populations, owned_.end - width_, above_, owned_.begin - width_, below_);
    shift(populations, owned_.begin, below_, owned_.end, above_);
  }

 private:
  void shift(const Populations<Real>& populations, int first_sent, int to, int first_received, int from) {
    const auto outgoing = populations.memory({first_sent, first_sent + width_});
    const bool receives = from != Communicator::nobody;
    if (!receives) first_received = owned_.begin;  // MPI wants a valid address, though nothing comes.
    const auto incoming = populations.memory({first_received, first_received + width_});
    const std::size_t count = outgoing.size();
    if (direct_) return ranks_.shift(outgoing.data(), to, incoming.data(), from, count * sizeof(Real));

    buffer_.resize(2 * count);
    Kokkos::deep_copy(HostSpan<Real>(buffer_.data(), count), outgoing);
    ranks_.shift(buffer_.data(), to, buffer_.data() + count, from, count * sizeof(Real));
    if (receives) overwrite(incoming, 0, buffer_.data() + count, count);
  }

  Communicator ranks_;
  Rows owned_;
  int width_;
  int below_;
  int above_;
  bool direct_;  ///< MPI can address the device's memory
  std::vector<Real> buffer_;
};

}  // namespace axilb::detail
