/// The pressure in a print head's chamber, step by step on the host. Its unit of time is a beat.
/// axilb/boundaries.hpp has its equations.
#pragma once

#include <map>
#include <string>

#include "axilb/boundaries.hpp"

namespace axilb::detail {

/// Within a block of steps, it expects the outflow of the block before. Then it hears the true one, and makes up for
/// the difference, so that its volume never drifts.
class ChamberFlow {
 public:
  /// Blocks start at the multiples of this step number.
  static constexpr int block = 16;

  static constexpr const char* pressure_key = "chamber_pressure";

  ChamberFlow(const Chamber& chamber, double reservoir) : chamber_(chamber), pressure_(reservoir) {}

  /// The volume that the actuator pushes in during a step.
  [[nodiscard]] double stroke(double time, double duration) const {
    return chamber_.displacement(time + duration) - chamber_.displacement(time);
  }

  /// Takes a step by the trapezoidal rule, and returns the mean pressure in it.
  double advance(double reservoir, double stroke, double duration) {
    const double softness = 1 / (2 * chamber_.compliance);
    const double drag = duration * (chamber_.resistance + duration * softness) / (2 * chamber_.inertance);
    const double surplus = stroke - duration * outflow_;
    const double pull = duration * (reservoir - pressure_ - surplus * softness) / chamber_.inertance;
    const double refill = ((1 - drag) * refill_ + pull) / (1 + drag);
    const double half_rise = (surplus + duration * (refill_ + refill) / 2) * softness;
    refill_ = refill;
    pressure_ += 2 * half_rise;
    return pressure_ - half_rise;
  }

  /// At the end of a block that has lasted so long, with the tally of all that has left.
  void settle(double tally, double elapsed) {
    const double volume = tally - tally_;
    pressure_ -= (volume - elapsed * outflow_) / chamber_.compliance;
    outflow_ = volume / elapsed;
    tally_ = tally;
  }

  [[nodiscard]] double pressure() const { return pressure_; }

  void clear_tally() { tally_ = 0; }

  /// All that it remembers, by its names in a checkpoint.
  [[nodiscard]] std::map<std::string, double*> memories() {
    return {{pressure_key, &pressure_},
            {"chamber_refill", &refill_},
            {"chamber_outflow", &outflow_},
            {"chamber_tally", &tally_}};
  }

 private:
  const Chamber& chamber_;
  double pressure_;
  double refill_ = 0.0;  ///< Q_r
  double outflow_ = 0.0;
  double tally_ = 0.0;
};

}  // namespace axilb::detail
