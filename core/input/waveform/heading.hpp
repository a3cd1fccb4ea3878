/// What the heading of a waveform's column says.
#pragma once

#include <string>
#include <string_view>

#include "input/waveform/drive.hpp"

namespace axilb::detail {

struct Heading {
  /// A heading is of the time or of the drive only if all of it is understood.
  enum class Kind { unknown, time, value };

  std::string text;
  Kind kind = Kind::unknown;
  std::string unit;  ///< "" if it names none
};

/// Reads forms such as "time (µs)", "t [us]", "t/us", "time in us", "velocity_mm_s", "Time..ms." and "speed".
Heading read_heading(const std::string& text, const Drive& drive);

/// The unit, if a cell is one and no more, as in "us" and "[m/s]"; or else "".
std::string unit_alone(std::string_view cell, const Drive& drive);

/// A word in a title or a remark that may say what the bare numbers mean, such as "ms" or "voltage"; or else "".
std::string hint_in(std::string_view line, const Drive& drive);

}  // namespace axilb::detail
