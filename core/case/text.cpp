#include "case/text.hpp"

#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <numeric>

#include "axilb/errors.hpp"
#include "io/numbers.hpp"

namespace axilb::run {
namespace {

constexpr std::size_t largest_file = 10'000'000;

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

void append_utf8(std::string& text, unsigned code) {
  const int following = code < 0x80U ? 0 : code < 0x800U ? 1 : code < 0x10000U ? 2 : 3;
  const unsigned marker = following == 0 ? 0U : 0xFF80U >> following;
  text += static_cast<char>(marker | (code >> (6 * following)));
  for (int k = following - 1; k >= 0; --k) text += static_cast<char>(0x80U | ((code >> (6 * k)) & 0x3FU));
}

bool is_utf8(std::string_view bytes) {
  int expected = 0;
  for (const char byte : bytes) {
    const auto code = static_cast<unsigned char>(byte);
    if (continues_character(byte) != (expected > 0)) return false;
    expected = expected > 0 ? expected - 1 : code >= 0xF0U ? 3 : code >= 0xE0U ? 2 : code >= 0xC0U ? 1 : 0;
  }
  return expected == 0;
}

std::string from_utf16(std::string_view bytes, bool little_endian) {
  const auto unit = [&](std::size_t at) {
    const unsigned first = static_cast<unsigned char>(bytes[at]);
    const unsigned second = static_cast<unsigned char>(bytes[at + 1]);
    return little_endian ? first | second << 8U : second | first << 8U;
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    unsigned code = unit(at);
    if ((code & 0xFC00U) == 0xD800U && at + 3 < bytes.size()) {
      at += 2;
      code = 0x10000U + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
    }
    append_utf8(text, code);
  }
  return text;
}

std::string decoded(std::string_view bytes) {
  if (bytes.substr(0, 2) == "\xFF\xFE") return from_utf16(bytes.substr(2), true);
  if (bytes.substr(0, 2) == "\xFE\xFF") return from_utf16(bytes.substr(2), false);
  if (bytes.substr(0, 3) == "\xEF\xBB\xBF") bytes.remove_prefix(3);
  if (is_utf8(bytes)) return std::string(bytes);
  std::string text;
  for (const char byte : bytes) append_utf8(text, static_cast<unsigned char>(byte));
  return text;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t k = 1; k < row.size(); ++k) {
      const std::size_t substituted = diagonal + (letter == to[k - 1] ? 0 : 1);
      diagonal = row[k];
      row[k] = std::min({substituted, row[k] + 1, row[k - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string read_text(const std::filesystem::path& path) {
  errno = 0;
  std::ifstream file(path, std::ios::binary);
  std::string bytes(largest_file + 1, '\0');
  file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  if (!file.is_open() || file.bad()) {
    throw FileError("cannot read " + path.string() + ": " + std::strerror(errno) + "; check the path");
  }
  bytes.resize(static_cast<std::size_t>(file.gcount()));
  if (bytes.size() > largest_file) {
    throw InputError(path.string() + ": the file is over 10 MB, the most that is allowed; use fewer points");
  }
  const std::string text = decoded(bytes);
  if (text.find('\0') != std::string::npos) {
    throw InputError(path.string() + ": this is not a text file; save it as plain text in UTF-8");
  }
  return replaced(replaced(text, "\r\n", "\n"), "\r", "\n");
}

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
  std::string text;
  for (std::size_t k = 0; k < words.size(); ++k) text.append(k == 0 ? "" : separator).append(words[k]);
  return text;
}

std::string cited(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && continues_character(text[length])) ++length;
  std::string shown(text.substr(0, length));
  const auto is_control = [](unsigned char code) { return code < 0x20U || code == 0x7FU; };
  std::replace_if(shown.begin(), shown.end(), is_control, ' ');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

std::string nearest(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string lower = lower_case(word.substr(0, 60));
  return *std::min_element(candidates.begin(), candidates.end(), [&](const auto& one, const auto& other) {
    return edit_distance(lower, one) < edit_distance(lower, other);
  });
}

std::string digest_of(const std::vector<double>& numbers) {
  uLong checksum = 0;
  for (const double number : numbers) {
    const std::string text = detail::exact_text(number + 0.0) + " ";  // The sum turns -0 into 0.
    checksum = crc32(checksum, reinterpret_cast<const Bytef*>(text.data()), static_cast<uInt>(text.size()));
  }
  return std::to_string(numbers.size()) + " numbers with the checksum " + std::to_string(checksum);
}

void Problems::add(const std::string& message) {
  constexpr std::size_t most_shown = 50;
  if (++count_ <= most_shown) shown_.push_back(message);
}

std::string Problems::text() const {
  if (count_ == 1) return shown_.front();
  const std::string rest = count_ > shown_.size() ? "\nand " + std::to_string(count_ - shown_.size()) + " more" : "";
  return std::to_string(count_) + " problems in the input:\n" + joined(shown_, "\n") + rest;
}

void Problems::throw_if_any() const {
  if (count_ > 0) throw InputError(text());
}

}  // namespace axilb::run
