#include "support/parameters.hpp"

#include <algorithm>
#include <cmath>

#include "support/numbers.hpp"
#include "support/require.hpp"

namespace axilb {

bool Range::contains(double value) const {
  return std::isfinite(value) && (includes_low ? value >= low : value > low) && value <= high;
}

std::string Range::text() const {
  const std::string least = detail::exact_text(low);
  const std::string most = detail::exact_text(high);
  if (std::isinf(low)) return std::isinf(high) ? "" : "at most " + most;
  if (std::isinf(high)) return (includes_low ? "at least " : "above ") + least;
  return includes_low ? fmt::format("from {} to {}", least, most) : fmt::format("above {} and at most {}", least, most);
}

namespace detail {

std::string Parameter::text(int digits) const {
  if (number == nullptr) return words.at(chosen());
  return digits == 0 ? exact_text(*number) : fmt::format("{:.{}g}", *number, digits);
}

void Parameter::read(const std::string& value) const {
  if (number != nullptr) *number = to_number(value).value_or(*number);
  const auto word = std::find(words.begin(), words.end(), value);
  if (word != words.end()) choose(word - words.begin());
}

void check_parameters(const Parameters& parameters, const std::string& owner) {
  for (const Parameter& one : parameters) {
    if (one.number == nullptr || one.is_off() || one.range.contains(*one.number)) continue;
    refuse("{} of {} is {}, but must be {}{}", one.name, owner, *one.number, one.range.text(), one.remark);
  }
}

}  // namespace detail
}  // namespace axilb
