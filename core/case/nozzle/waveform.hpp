/// The mean velocity at a nozzle's exit over time, in m/s and s.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "case/text.hpp"

namespace axilb::detail {

/// A line through points, plus half sines, plus endless sines.
struct Waveform {
  struct Point {
    double time = 0.0;
    double velocity = 0.0;
  };

  /// Straight lines between points whose times do not fall. It is 0 before the first, and keeps the last one's value.
  using Line = std::vector<Point>;

  struct Sine {
    double start = 0.0;
    double period = 0.0;
    double amplitude = 0.0;
    bool endless = false;  ///< or else it stops after half a period
  };

  std::vector<Line> lines;
  std::vector<Sine> sines;
  int count = 1;        ///< how many times it is played
  double period = 0.0;  ///< from one start to the next

  [[nodiscard]] double operator()(double time) const;

  /// When one playing stops changing, endless sines aside.
  [[nodiscard]] double duration() const;

  /// Times, in order, between which it is nearly straight. They cover all that it ever does.
  [[nodiscard]] std::vector<double> knots() const;

  [[nodiscard]] double largest_speed() const;

  /// Whether the flow, once it has reached half of its peak, falls back to under a quarter of it.
  [[nodiscard]] bool is_pulsed() const;

  /// A short text that differs between waveforms.
  [[nodiscard]] std::string digest() const;
};

/// Why a point may not follow those of a line, or "" if it may.
std::string objection_to(const Waveform::Point& point, const Waveform::Line& line);

/// Reads a table of time and velocity as spreadsheets and instruments save it. Throws as read_text does, and adds all
/// other mistakes to the problems.
Waveform::Line read_waveform_csv(const std::filesystem::path& path, Problems& problems);

}  // namespace axilb::detail
