/// What drives a nozzle over time, in SI units.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace axilb::detail {

/// A sum of lines through points, of half sines and of endless sines.
class Waveform {
 public:
  struct Point {
    double time = 0.0;
    double value = 0.0;
  };

  /// Straight lines between points whose times do not fall. It is 0 before the first, and keeps the last one's value.
  using Line = std::vector<Point>;

  struct Sine {
    double start = 0.0;
    double period = 0.0;
    double amplitude = 0.0;
    bool endless = false;  ///< or else it stops after half a period

    /// When it stops, or begins to repeat itself.
    [[nodiscard]] double end() const { return start + (endless ? 0.0 : period / 2.0); }
  };

  Waveform() = default;
  Waveform(std::vector<Line> lines, std::vector<Sine> sines);

  int count = 1;        ///< how many times it is played
  double period = 0.0;  ///< from one start to the next

  /// It looks only at the parts that are playing then.
  [[nodiscard]] double operator()(double time) const;

  /// When one playing stops changing, endless sines aside.
  [[nodiscard]] double duration() const { return duration_; }

  [[nodiscard]] bool is_endless() const;

  /// When the last playing stops changing, or infinity.
  [[nodiscard]] double end() const;

  /// Times, in order, between which it is nearly straight. They cover all that it ever does.
  [[nodiscard]] std::vector<double> knots() const;

  /// Its largest size.
  [[nodiscard]] double peak() const;

  /// Whether it, once it has reached half of its peak, falls back to under a quarter of it.
  [[nodiscard]] bool is_pulsed() const;

  /// Its integrals over one playing: of all of it, and of what is positive.
  struct Stroke {
    double net = 0.0;
    double forwards = 0.0;
  };
  [[nodiscard]] Stroke stroke() const;

  /// A short text that differs between waveforms.
  [[nodiscard]] std::string digest() const;

 private:
  struct Part {
    double start;
    double end;
    std::size_t index;  ///< among the lines, and then the sines
  };

  std::vector<Line> lines_;
  std::vector<Sine> sines_;
  double duration_ = 0.0;
  std::map<double, std::vector<Part>> parts_;  ///< by a power of two above their length, in the order of their starts
  Line held_;                                  ///< from each time on, the sum of the lines that have ended
};

/// Why a point may not follow those of a line, or "" if it may.
std::string objection_to(const Waveform::Point& point, const Waveform::Line& line);

}  // namespace axilb::detail
