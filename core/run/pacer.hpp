/// All that the wall clock and the caller's stop decide in a run. None of it changes a result, and the ranks agree on
/// it.
#pragma once

#include <cstdint>

#include "run/context.hpp"
#include "support/stopwatch.hpp"

namespace axilb::detail {

/// The first multiple of `interval` after `step`.
constexpr std::int64_t next_multiple(std::int64_t step, std::int64_t interval) {
  return (step / interval + 1) * interval;
}

class Pacer {
 public:
  explicit Pacer(const RunContext& context) : context_(context) {}

  /// How far the solver may go from this step before the run must look up.
  [[nodiscard]] std::int64_t next_pause(std::int64_t step) const;

  /// Collective. Takes note of how long some steps took, of the clock and of the caller's stop.
  void consult(std::int64_t steps, double seconds);

  [[nodiscard]] bool wants_stop() const { return orders_.stop; }

  [[nodiscard]] bool wants_checkpoint() const { return orders_.checkpoint; }
  [[nodiscard]] bool wants_tables() const { return orders_.tables; }
  void note_checkpoint() { since_checkpoint_.reset(); }
  void note_tables() { since_tables_.reset(); }

 private:
  struct Orders {
    int stride = 16;
    bool stop = false;
    bool checkpoint = false;
    bool tables = false;
  };

  const RunContext& context_;
  Orders orders_;
  Stopwatch since_checkpoint_;
  Stopwatch since_tables_;
};

}  // namespace axilb::detail
