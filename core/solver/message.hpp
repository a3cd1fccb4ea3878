/// Messages with numbers in them.
#pragma once

#include <locale>
#include <sstream>
#include <string>

#include "axilb/errors.hpp"

namespace axilb::detail {

template <class... Parts>
std::string text_with_digits(int digits, const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(digits);
  (text << ... << parts);
  return text.str();
}

template <class... Parts>
std::string message(const Parts&... parts) {
  return text_with_digits(4, parts...);
}

template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  throw InputError(message(parts...));
}

template <class... Parts>
void require(bool holds, const Parts&... parts) {
  if (!holds) refuse(parts...);
}

}  // namespace axilb::detail
