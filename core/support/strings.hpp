/// Small tools for text in UTF-8.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace axilb::detail {

inline bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

std::vector<std::string_view> split(std::string_view text, char separator);
std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
std::string replaced(std::string_view text, std::string_view old, std::string_view fresh);
std::string joined(const std::vector<std::string>& words, const std::string& separator);

/// The text with a plain space for each no-break or thin one, as web pages and spreadsheets have them.
std::string with_plain_spaces(std::string_view text);

/// The text with blanks for the characters that a terminal would act on, line ends aside.
std::string printable(std::string_view text);

/// The text in quotes for a message: cut short if it is long, and without control characters.
std::string cited(std::string_view text);

}  // namespace axilb::detail
