#include "support/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace axilb::detail {

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string_view trimmed(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string replaced(std::string_view text, std::string_view old, std::string_view fresh) {
  std::string result;
  for (std::size_t at = text.find(old); at != std::string_view::npos; at = text.find(old)) {
    result.append(text.substr(0, at)).append(fresh);
    text.remove_prefix(at + old.size());
  }
  return result.append(text);
}

std::string joined(const std::vector<std::string>& words, const std::string& separator) {
  return fmt::format("{}", fmt::join(words, separator));
}

std::string with_plain_spaces(std::string_view text) {
  return replaced(replaced(replaced(text, "\u00A0", " "), "\u2009", " "), "\u202F", " ");
}

std::string printable(std::string_view text) {
  // The controls C0 and C1, and the marks that change the direction of writing.
  static constexpr std::pair<std::string_view, std::string_view> hidden[] = {{{"\0", 1}, "\x09"},
                                                                             {"\x0B", "\x1F"},
                                                                             {"\x7F", "\x7F"},
                                                                             {"\xC2\x80", "\xC2\x9F"},
                                                                             {"\xE2\x80\x8E", "\xE2\x80\x8F"},
                                                                             {"\xE2\x80\xA8", "\xE2\x80\xAE"},
                                                                             {"\xE2\x81\xA6", "\xE2\x81\xA9"}};
  std::string shown;
  while (!text.empty()) {
    const auto* range = std::find_if(std::begin(hidden), std::end(hidden), [&](const auto& ends) {
      const std::string_view start = text.substr(0, ends.first.size());
      return ends.first <= start && start <= ends.second;
    });
    shown += range == std::end(hidden) ? text.front() : ' ';
    text.remove_prefix(range == std::end(hidden) ? 1 : std::min(text.size(), range->first.size()));
  }
  return shown;
}

std::string cited(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && continues_character(text[length])) ++length;
  return fmt::format("'{}{}'", replaced(printable(text.substr(0, length)), "\n", " "),
                     length < text.size() ? "..." : "");
}

}  // namespace axilb::detail
