#include "support/numbers.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace axilb::detail {

std::string exact_text(double value) {
  if (std::isnan(value)) return "nan";
  // Left to itself, to_chars would write step 100000 as 1e+05.
  const bool whole = std::abs(value) < 1e15 && value == std::trunc(value);
  std::array<char, 32> text{};
  char* const limit = text.data() + text.size();
  const auto written = whole ? std::to_chars(text.data(), limit, value, std::chars_format::fixed)
                             : std::to_chars(text.data(), limit, value);
  return {text.data(), written.ptr};
}

std::optional<double> to_number(const std::string& text) {
  const char* const first = text.data() + (text.size() > 1 && text[0] == '+' && text[1] != '-' ? 1 : 0);
  const char* const last = text.data() + text.size();
  double value = 0.0;
  const auto read = std::from_chars(first, last, value);
  if (read.ec != std::errc() || read.ptr != last || !std::isfinite(value)) return std::nullopt;
  return value;
}

}  // namespace axilb::detail
