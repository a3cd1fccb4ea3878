/// A solver's time in beats, and the controller that divides them into steps. docs/two-fluid.md has its rule.
#pragma once

#include <cstdint>

#include "axilb/setup.hpp"
#include "boundaries/state.hpp"

namespace axilb::detail {

class Clock {
 public:
  static constexpr const char* key = "pace";  ///< of its list in a checkpoint

  /// The pace must outlive it.
  explicit Clock(const Pace& pace);

  /// Step 0 is at time 0.
  void start(std::int64_t step);
  void tick(std::int64_t steps);

  [[nodiscard]] int steps_per_beat() const { return steps_; }
  [[nodiscard]] int most_steps_so_far() const { return most_so_far_; }
  [[nodiscard]] double time(std::int64_t steps_ahead = 0) const;

  /// If the step stays as it is. It is 0 for a time that has passed.
  [[nodiscard]] std::int64_t steps_until(std::int64_t time) const;

  /// To the next look at the flow, which is at the end of a beat. A fixed step has none.
  [[nodiscard]] std::int64_t steps_until_look() const;

  /// Chooses the steps a beat, from those that the flow needs without any refinement.
  void look(double needed);

  void remember(BoundaryState& state) const;
  void recall(std::int64_t step, const BoundaryState& state);

 private:
  const Pace* pace_;
  int steps_;  ///< n
  int most_so_far_;
  std::int64_t beats_ = 0;
  std::int64_t into_beat_ = 0;  ///< this and the next two are in steps
  std::int64_t since_look_ = 0;
  std::int64_t window_age_ = 0;
  double peak_ = 0.0;  ///< ξ̂, the most that the flow has needed in this window
};

}  // namespace axilb::detail
