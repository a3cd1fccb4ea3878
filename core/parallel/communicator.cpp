#include "parallel/communicator.hpp"

#include <climits>
#include <cstdint>

#include "axilb/errors.hpp"

#ifdef AXILB_WITH_MPI
#include <mpi.h>

#include <numeric>
#if __has_include(<mpi-ext.h>)
#include <mpi-ext.h>
#endif
#endif

namespace axilb::detail {

Rows Communicator::even_share(int rows) const {
  const auto edge = [&](int index) { return static_cast<int>(std::int64_t{rows} * index / size_); };
  return {edge(rank_), edge(rank_ + 1)};
}

bool Communicator::refuses_device_memory() {
#if defined(KOKKOS_ENABLE_CUDA) && defined(MPIX_CUDA_AWARE_SUPPORT)
  return MPIX_Query_cuda_support() == 0;
#elif defined(KOKKOS_ENABLE_HIP) && defined(MPIX_ROCM_AWARE_SUPPORT)
  return MPIX_Query_rocm_support() == 0;
#else
  return false;
#endif
}

#ifdef AXILB_WITH_MPI

namespace {

constexpr int tag = 0;

/// A copy of MPI_COMM_WORLD, so that our messages and those of the user's program cannot meet.
MPI_Comm channel() {
  static MPI_Comm copy = MPI_COMM_NULL;
  if (copy == MPI_COMM_NULL) MPI_Comm_dup(MPI_COMM_WORLD, &copy);
  return copy;
}

int count_of(std::size_t bytes) {
  if (bytes > INT_MAX) throw InputError("a message between MPI ranks would exceed 2 GB; use a grid with a smaller nz");
  return static_cast<int>(bytes);
}

int partner(int rank) { return rank == Communicator::nobody ? MPI_PROC_NULL : rank; }

}  // namespace

bool Communicator::has_mpi() { return true; }

Communicator Communicator::world() {
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  Communicator ranks;
  if (started != 0 && ended == 0) {
    MPI_Comm_rank(channel(), &ranks.rank_);
    MPI_Comm_size(channel(), &ranks.size_);
  }
  return ranks;
}

void Communicator::broadcast(void* data, std::size_t bytes) const {
  if (size_ > 1) MPI_Bcast(data, count_of(bytes), MPI_BYTE, 0, channel());
}

void Communicator::send(const void* data, std::size_t bytes, int to) const {
  MPI_Send(data, count_of(bytes), MPI_BYTE, to, tag, channel());
}

void Communicator::receive(void* data, std::size_t bytes, int from) const {
  MPI_Recv(data, count_of(bytes), MPI_BYTE, from, tag, channel(), MPI_STATUS_IGNORE);
}

void Communicator::shift(const void* outgoing, int to, void* incoming, int from, std::size_t bytes,
                         std::size_t room) const {
  MPI_Sendrecv(outgoing, count_of(bytes), MPI_BYTE, partner(to), tag, incoming, count_of(room > 0 ? room : bytes),
               MPI_BYTE, partner(from), tag, channel(), MPI_STATUS_IGNORE);
}

std::vector<char> Communicator::gather_bytes(const void* data, std::size_t bytes) const {
  const int mine = count_of(bytes);
  std::vector<int> counts(size_);
  MPI_Allgather(&mine, 1, MPI_INT, counts.data(), 1, MPI_INT, channel());
  std::vector<int> starts(size_ + 1, 0);
  std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
  std::vector<char> all(starts.back());
  MPI_Allgatherv(data, mine, MPI_BYTE, all.data(), counts.data(), starts.data(), MPI_BYTE, channel());
  return all;
}

#else  // A lone rank has nobody to talk to.

bool Communicator::has_mpi() { return false; }
Communicator Communicator::world() { return {}; }
void Communicator::broadcast(void* /*data*/, std::size_t /*bytes*/) const {}
void Communicator::send(const void* /*data*/, std::size_t /*bytes*/, int /*to*/) const {}
void Communicator::receive(void* /*data*/, std::size_t /*bytes*/, int /*from*/) const {}
void Communicator::shift(const void* /*outgoing*/, int /*to*/, void* /*incoming*/, int /*from*/, std::size_t /*bytes*/,
                         std::size_t /*room*/) const {}

std::vector<char> Communicator::gather_bytes(const void* data, std::size_t bytes) const {
  return {static_cast<const char*>(data), static_cast<const char*>(data) + bytes};
}

#endif

}  // namespace axilb::detail
