#include "run/pacer.hpp"

#include <algorithm>

#include "schedule/plan.hpp"

namespace axilb::detail {
namespace {

/// The solver checks its health whenever it pauses, and a divergence must show within 200 steps.
constexpr double longest_stride = 192;

constexpr double seconds_between_pauses = 0.25;
constexpr double seconds_between_tables = 5.0;
constexpr double seconds_between_checkpoints = 600.0;

/// A pause within a sweep costs speed, so it is made only where a whole sweep would keep a stop waiting for long.
int stride_for(double steps_per_second) {
  constexpr double longest_wait = 2.0;
  const double fewest = std::clamp(longest_wait * steps_per_second, 1.0, double(longest_sweep));
  return static_cast<int>(std::clamp(seconds_between_pauses * steps_per_second, fewest, longest_stride));
}

}  // namespace

std::int64_t Pacer::next_pause(std::int64_t step) const {
  const std::int64_t farthest = step + orders_.stride;
  const std::int64_t end_of_sweep = farthest - farthest % longest_sweep;
  return end_of_sweep > step ? end_of_sweep : farthest;
}

void Pacer::consult(std::int64_t steps, double seconds) {
  const RunOptions& options = context_.options;
  Orders mine;
  mine.stride = stride_for(static_cast<double>(steps) / seconds);
  mine.stop = orders_.stop || (options.stop && options.stop());
  mine.checkpoint = !options.checkpoint_every && since_checkpoint_.seconds() >= seconds_between_checkpoints;
  mine.tables = since_tables_.seconds() >= seconds_between_tables;

  const std::vector<Orders> all = context_.ranks.gather(std::vector<Orders>{mine});
  orders_ = all.front();
  for (const Orders& other : all) orders_.stop = orders_.stop || other.stop;
}

}  // namespace axilb::detail
