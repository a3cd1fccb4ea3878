#include "case/text.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <numeric>

#include "axilb/errors.hpp"
#include "support/numbers.hpp"

namespace axilb::detail {
namespace {

constexpr std::size_t largest_file = 10'000'000;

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
    throw FileError(fmt::format("cannot read {}: {}; check the path", path.string(), std::strerror(errno)));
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

std::string nearest(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string lower = lower_case(word.substr(0, 60));
  return *std::min_element(candidates.begin(), candidates.end(), [&](const auto& one, const auto& other) {
    return edit_distance(lower, one) < edit_distance(lower, other);
  });
}

std::string digest_of(const std::vector<double>& numbers) {
  uLong checksum = 0;
  for (const double number : numbers) {
    const std::string text = exact_text(number + 0.0) + " ";  // The sum turns -0 into 0.
    checksum = crc32(checksum, reinterpret_cast<const Bytef*>(text.data()), static_cast<uInt>(text.size()));
  }
  return fmt::format("{} numbers with the checksum {}", numbers.size(), checksum);
}

void Problems::add(const std::string& message) {
  constexpr std::size_t most_shown = 50;
  if (++count_ <= most_shown) shown_.push_back(message);
}

std::string Problems::text() const {
  if (count_ == 1) return shown_.front();
  const std::string rest = count_ > shown_.size() ? fmt::format("\nand {} more", count_ - shown_.size()) : "";
  return fmt::format("{} problems in the input:\n{}{}", count_, joined(shown_, "\n"), rest);
}

void Problems::throw_if_any() const {
  if (count_ > 0) throw InputError(text());
}

}  // namespace axilb::detail
