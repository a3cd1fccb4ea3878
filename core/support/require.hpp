/// Refusals of bad input. Their texts are fmt's format strings, in which a real number gets four digits.
#pragma once

#include <fmt/core.h>

#include <type_traits>

#include "axilb/errors.hpp"

namespace axilb::detail {

template <class Value>
auto briefly(const Value& value) {
  if constexpr (std::is_floating_point_v<Value>) {
    return fmt::format("{:.4g}", value);
  } else {
    return value;
  }
}

template <class... Values>
[[noreturn]] void refuse(const char* text, const Values&... values) {
  throw InputError(fmt::format(fmt::runtime(text), briefly(values)...));
}

template <class... Values>
void require(bool holds, const char* text, const Values&... values) {
  if (!holds) refuse(text, values...);
}

}  // namespace axilb::detail
