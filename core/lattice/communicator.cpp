#include "lattice/communicator.hpp"

#include <cstdint>

#ifdef AXILB_WITH_MPI
#include <mpi.h>

#include <numeric>
#endif

namespace axilb::detail {

Rows Communicator::band(int rows, int rank) const {
  const auto edge = [&](int index) { return static_cast<int>(std::int64_t{rows} * index / size_); };
  return {edge(rank), edge(rank + 1)};
}

#ifdef AXILB_WITH_MPI

namespace {

constexpr int tag = 7411;

int partner(int rank) { return rank == Communicator::nobody ? MPI_PROC_NULL : rank; }

}  // namespace

Communicator Communicator::world() {
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  Communicator ranks;
  if (started != 0 && ended == 0) {
    MPI_Comm_rank(MPI_COMM_WORLD, &ranks.rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks.size_);
  }
  return ranks;
}

void Communicator::broadcast(void* data, std::size_t bytes) const {
  if (size_ > 1) MPI_Bcast(data, static_cast<int>(bytes), MPI_BYTE, 0, MPI_COMM_WORLD);
}

void Communicator::send(const void* data, std::size_t bytes, int to) const {
  MPI_Send(data, static_cast<int>(bytes), MPI_BYTE, to, tag, MPI_COMM_WORLD);
}

void Communicator::receive(void* data, std::size_t bytes, int from) const {
  MPI_Recv(data, static_cast<int>(bytes), MPI_BYTE, from, tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

void Communicator::shift(const void* outgoing, int to, void* incoming, int from, std::size_t bytes) const {
  const int count = static_cast<int>(bytes);
  MPI_Sendrecv(outgoing, count, MPI_BYTE, partner(to), tag, incoming, count, MPI_BYTE, partner(from), tag,
               MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

std::vector<char> Communicator::gather_bytes(const void* data, std::size_t bytes) const {
  const int mine = static_cast<int>(bytes);
  std::vector<int> counts(size_);
  MPI_Allgather(&mine, 1, MPI_INT, counts.data(), 1, MPI_INT, MPI_COMM_WORLD);
  std::vector<int> starts(size_ + 1, 0);
  std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
  std::vector<char> all(starts.back());
  MPI_Allgatherv(data, mine, MPI_BYTE, all.data(), counts.data(), starts.data(), MPI_BYTE, MPI_COMM_WORLD);
  return all;
}

#else  // A lone rank has nobody to talk to.

Communicator Communicator::world() { return {}; }
void Communicator::broadcast(void* /*data*/, std::size_t /*bytes*/) const {}
void Communicator::send(const void* /*data*/, std::size_t /*bytes*/, int /*to*/) const {}
void Communicator::receive(void* /*data*/, std::size_t /*bytes*/, int /*from*/) const {}
void Communicator::shift(const void* /*outgoing*/, int /*to*/, void* /*incoming*/, int /*from*/,
                         std::size_t /*bytes*/) const {}

std::vector<char> Communicator::gather_bytes(const void* data, std::size_t bytes) const {
  return {static_cast<const char*>(data), static_cast<const char*>(data) + bytes};
}

#endif

}  // namespace axilb::detail
