#include "solver/clock.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "models/two_fluid/time_step.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

constexpr int steps_between_looks = 16;

/// A step lengthens only after so many. Quicker changes to and fro would pump sound, as one pumps a swing.
constexpr int calm_window = 256;

constexpr double headroom = 1.1;

constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

}  // namespace

Clock::Clock(const Pace& pace) : pace_(&pace), steps_(two_fluid::first_steps(pace)), most_so_far_(steps_) {}

void Clock::start(std::int64_t step) {
  beats_ = into_beat_ = since_look_ = window_age_ = 0;
  tick(step);
}

void Clock::tick(std::int64_t steps) {
  const std::int64_t whole = into_beat_ + steps;
  into_beat_ = (whole % steps_ + steps_) % steps_;
  beats_ += (whole - into_beat_) / steps_;
  since_look_ += steps;
  window_age_ += steps;
}

double Clock::time(std::int64_t steps_ahead) const {
  const std::int64_t steps = into_beat_ + steps_ahead;
  const std::int64_t beats = beats_ + steps / steps_;
  return static_cast<double>(beats) + static_cast<double>(steps % steps_) / steps_;
}

std::int64_t Clock::steps_until(std::int64_t time) const {
  if (time > never / 2 / steps_) return never;
  return std::max<std::int64_t>(0, (time - beats_) * steps_ - into_beat_);
}

std::int64_t Clock::steps_until_look() const {
  if (!pace_->follows()) return never;
  const std::int64_t least = std::max<std::int64_t>(0, steps_between_looks - since_look_);
  return (into_beat_ + least + steps_ - 1) / steps_ * steps_ - into_beat_;
}

void Clock::look(double needed) {
  const int refinement = pace_->refinement;
  const auto whole = [&](double steps) {
    return static_cast<int>(std::fmin(std::ceil(steps - 1e-9), two_fluid::most_steps(*pace_)));
  };
  const int for_drive = pace_->steps_for_drive ? whole(refinement * pace_->steps_for_drive(time())) : 0;
  const double for_flow = refinement * needed;
  since_look_ = 0;
  peak_ = std::max(peak_, for_flow);
  if (for_flow > steps_ || for_drive > steps_) {
    steps_ = std::max(for_drive, whole(headroom * for_flow));
  } else if (window_age_ >= calm_window) {
    steps_ = std::min(steps_, std::max({refinement, for_drive, whole(headroom * peak_), (steps_ + 1) / 2}));
  } else {
    return;
  }
  window_age_ = 0;
  peak_ = 0.0;
  most_so_far_ = std::max(most_so_far_, steps_);
}

void Clock::remember(BoundaryState& state) const {
  if (!pace_->follows()) return;
  std::vector<double>& list = state.lists[key] = {peak_, 1.0 * steps_, 1.0 * most_so_far_};
  for (const std::int64_t count : {beats_, into_beat_, since_look_, window_age_})
    list.push_back(static_cast<double>(count));
}

void Clock::recall(std::int64_t step, const BoundaryState& state) {
  if (!pace_->follows()) return start(step);
  const auto found = state.lists.find(key);
  require(found != state.lists.end() && found->second.size() == 7,
          "the stored state has a fixed time step, but this setup's follows the flow; restore it with the old setup");
  auto value = found->second.begin();
  peak_ = *value++;
  for (int* count : {&steps_, &most_so_far_}) *count = static_cast<int>(*value++);
  for (std::int64_t* count : {&beats_, &into_beat_, &since_look_, &window_age_})
    *count = static_cast<std::int64_t>(*value++);
}

}  // namespace axilb::detail
