#include "case/syntax/text.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <magic.h>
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

/// libmagic names the encoding. Text that is not Unicode is taken as Windows writes it, which includes Latin-1.
std::string encoding_of(const std::string& bytes) {
  const std::unique_ptr<magic_set, void (*)(magic_t)> magic(magic_open(MAGIC_MIME_ENCODING), magic_close);
  magic_load(magic.get(), "/dev/null");  // It needs no list of file types for this.
  magic_setparam(magic.get(), MAGIC_PARAM_ENCODING_MAX, &largest_file);
  const char* const found = magic_buffer(magic.get(), bytes.data(), bytes.size());
  const std::string name = found == nullptr ? "binary" : found;
  return name.rfind("utf", 0) == 0 || name == "us-ascii" || name == "binary" ? name : "windows-1252";
}

std::string to_utf8(std::string bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("utf-8//IGNORE", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1)
    throw FileError(fmt::format("this system's iconv cannot read {}; save the file as UTF-8", encoding));
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text(3 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter.get(), &from, &unread, &to, &room);
  return text.substr(0, text.size() - room);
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
  const std::string encoding = encoding_of(bytes);
  if (encoding == "binary" && bytes.size() > 1) {
    throw InputError(path.string() + ": this is not a text file; save it as plain text in UTF-8");
  }
  const std::string text = bytes.size() > 1 ? replaced(to_utf8(bytes, encoding), "\uFEFF", "") : bytes;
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
