/// The parameters of a fluid or a boundary. Each lists its own once, for the checks, the flags and the files.
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "axilb/range.hpp"

namespace axilb::detail {

/// It refers to a member of its owner's struct, and the default is that of the struct.
struct Parameter {
  std::string key;   ///< in files; with two dashes before it and dashes within, it is the flag
  std::string name;  ///< for people, as in "the contact angle"

  double* number = nullptr;
  Range range{};
  std::string remark{};  ///< follows the range in a refusal

  std::vector<std::string> words{};  ///< in place of a number, one of these
  std::function<std::size_t()> chosen{};
  std::function<void(std::size_t)> choose{};

  bool has_flag = true;
  bool is_optional = false;  ///< while its value is 0, or its first word, it is off and files leave it out

  [[nodiscard]] bool is_off() const { return is_optional && (number != nullptr ? *number == 0 : chosen() == 0); }

  /// The value. Without a count of digits, a number reads back exactly.
  [[nodiscard]] std::string text(int digits = 0) const;

  /// The reverse. Text that is no value changes nothing.
  void read(const std::string& value) const;
};

using Parameters = std::vector<Parameter>;

/// A member whose values 0, 1, ... are called by these words.
template <class Value>
Parameter one_of(const std::string& key, const std::string& name, Value& member, std::vector<std::string> words) {
  Parameter parameter{key, name};
  parameter.words = std::move(words);
  parameter.chosen = [&member] { return static_cast<std::size_t>(member); };
  parameter.choose = [&member](std::size_t index) { member = static_cast<Value>(index); };
  return parameter;
}

/// The same parameter as an optional one without a flag.
inline Parameter optional(Parameter parameter) {
  parameter.has_flag = false;
  parameter.is_optional = true;
  return parameter;
}

/// Those of a solid, or of a side that is wetted, after some of its own.
template <class Wall>
Parameters with_angles(Wall& wall, Parameters own = {}) {
  own.push_back({"angle", "the contact angle", &wall.contact_angle, Range::between(0, 180), " degrees"});
  own.push_back(
      optional({"hysteresis", "the hysteresis", &wall.hysteresis, Range::between(0, wall.contact_angle), " degrees"}));
  return own;
}

/// Throws InputError for a number that is out of its range. The owner is named as in "the side z_min".
void check_parameters(const Parameters& parameters, const std::string& owner);

}  // namespace axilb::detail
