#include "input/syntax/text.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <memory>
#include <numeric>

#include "axilb/errors.hpp"
#include "support/numbers.hpp"

namespace axilb::detail {
namespace {

constexpr std::size_t largest_file = 10'000'000;

/// How many bytes, from the first on, are UTF-8.
std::size_t valid_length(std::string bytes) {
  iconv_t opened = iconv_open("UTF-8", "UTF-8");
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    throw FileError(fmt::format("this system's iconv cannot read UTF-8: {}", std::strerror(errno)));
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string copy(bytes.size(), '\0');
  char* from = bytes.data();
  char* to = copy.data();
  std::size_t unread = bytes.size();
  std::size_t room = copy.size();
  iconv(converter.get(), &from, &unread, &to, &room);
  return bytes.size() - unread;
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
  const std::string text = replaced(replaced(bytes, "\r\n", "\n"), "\r", "\n");
  if (const std::size_t bad = std::min(valid_length(text), text.find('\0')); bad < text.size()) {
    throw InputError(fmt::format(
        "{}:{}: the byte 0x{:02X} is not text in UTF-8; save the file as UTF-8, or convert it with "
        "'iconv -f WINDOWS-1252 -t UTF-8 OLD > NEW', or with -f UTF-16 if it was saved as \"Unicode\"",
        path.string(), 1 + std::count(text.data(), text.data() + bad, '\n'), static_cast<unsigned char>(text[bad])));
  }
  return replaced(text, "\uFEFF", "");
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
