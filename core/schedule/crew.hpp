/// Decides, again and again, whether the threads share the sweeps or one takes them alone. They gain nothing if they
/// mostly wait for each other: because other programs hold their cores, or because a few rows hold all the work.
#pragma once

namespace axilb::detail {

class Crew {
 public:
  [[nodiscard]] bool is_alone() const { return is_alone_; }

  /// A sweep has taken so many seconds, and `work` of the threads' own.
  void record(int steps, double seconds, double work) {
    steps_ += steps, seconds_ += seconds, work_ += work;
    if (seconds_ < (is_alone_ ? time_alone : time_together)) return;
    const double step = seconds_ / steps_;
    if (is_alone_) step_alone_ = step;
    is_alone_ = !is_alone_ && least_gain * seconds_ > work_ && least_gain * step > step_alone_;
    steps_ = seconds_ = work_ = 0;
  }

 private:
  static constexpr double time_together = 0.03;  // It spans several of the system's time slices.
  static constexpr double time_alone = 0.6;
  static constexpr double least_gain = 1.15;

  bool is_alone_ = false;
  double step_alone_ = 0.0;
  double steps_ = 0.0, seconds_ = 0.0, work_ = 0.0;
};

}  // namespace axilb::detail
