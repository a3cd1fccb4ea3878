#include "parallel/collective.hpp"

#include <algorithm>
#include <exception>
#include <vector>

#include "axilb/errors.hpp"

namespace axilb::detail {
namespace {

/// Small enough to stay in the cache, and large enough to make the cost of a call vanish.
constexpr std::size_t chunk_bytes = std::size_t{1} << 19;

/// Visits the chunks that pass through this rank: on the root all of them, in the order of the rows.
void for_each_chunk(const SharedRows& array, const std::function<void(int owner, Rows rows, void* buffer)>& visit) {
  const std::vector<Rows> shares = array.ranks.gather(std::vector{array.mine});
  const int chunk_rows = static_cast<int>(std::clamp<std::size_t>(chunk_bytes / array.row_bytes, 1, shares.back().end));
  std::vector<double> buffer(chunk_rows * array.row_bytes / sizeof(double) + 1);
  for (int owner = 0; owner < array.ranks.size(); ++owner) {
    if (!array.ranks.is_root() && owner != array.ranks.rank()) continue;
    const Rows owned = shares[owner];
    for (int first = owned.begin; first < owned.end; first += chunk_rows) {
      visit(owner, {first, std::min(first + chunk_rows, owned.end)}, buffer.data());
    }
  }
}

/// Holds back the root's first error, because the other ranks must finish their part of a transfer.
class DeferredError {
 public:
  void attempt(const RowsFunction& work, Rows rows, void* buffer) {
    try {
      if (!error_) work(rows, buffer);
    } catch (const std::exception&) {
      error_ = std::current_exception();
    }
  }

  void share(const Communicator& ranks) const {
    on_root(ranks, [&] {
      if (error_) std::rethrow_exception(error_);
    });
  }

 private:
  std::exception_ptr error_;
};

}  // namespace

void on_root(const Communicator& ranks, const std::function<void()>& work) {
  if (ranks.size() == 1) return work();
  enum class Outcome { done, file_error, input_error };
  Outcome outcome = Outcome::done;
  std::string message;
  try {
    if (ranks.is_root()) work();
  } catch (const InputError& error) {
    outcome = Outcome::input_error;
    message = error.what();
  } catch (const std::exception& error) {
    outcome = Outcome::file_error;
    message = error.what();
  }
  ranks.broadcast(&outcome, sizeof outcome);
  if (outcome == Outcome::file_error) throw FileError(shared_text(ranks, message));
  if (outcome == Outcome::input_error) throw InputError(shared_text(ranks, message));
}

std::string shared_text(const Communicator& ranks, std::string text) {
  std::size_t length = text.size();
  ranks.broadcast(&length, sizeof length);
  text.resize(length);
  ranks.broadcast(text.data(), length);
  return text;
}

void collect_rows(const SharedRows& array, const RowsFunction& fill, const RowsFunction& take) {
  const Communicator& ranks = array.ranks;
  DeferredError error;
  for_each_chunk(array, [&](int owner, Rows rows, void* buffer) {
    const std::size_t bytes = rows.count() * array.row_bytes;
    if (owner == ranks.rank()) {
      fill(rows, buffer);
    } else {
      ranks.receive(buffer, bytes, owner);
    }
    if (ranks.is_root()) {
      error.attempt(take, rows, buffer);
    } else {
      ranks.send(buffer, bytes, 0);
    }
  });
  error.share(ranks);
}

void deal_rows(const SharedRows& array, const RowsFunction& fill, const RowsFunction& take) {
  const Communicator& ranks = array.ranks;
  DeferredError error;
  for_each_chunk(array, [&](int owner, Rows rows, void* buffer) {
    const std::size_t bytes = rows.count() * array.row_bytes;
    if (ranks.is_root()) {
      error.attempt(fill, rows, buffer);
    } else {
      ranks.receive(buffer, bytes, 0);
    }
    if (owner == ranks.rank()) {
      take(rows, buffer);
    } else {
      ranks.send(buffer, bytes, owner);
    }
  });
  error.share(ranks);
}

}  // namespace axilb::detail
