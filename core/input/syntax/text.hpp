/// Text as people save and type it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "support/strings.hpp"

namespace axilb::detail {

/// A file's text, with LF line ends and no byte-order mark.
/// Throws FileError if it cannot be read, and InputError if it is over 10 MB or is not text in UTF-8.
std::string read_text(const std::filesystem::path& path);

/// The candidate that the fewest edits turn the word into. There must be at least one.
std::string nearest(std::string_view word, const std::vector<std::string>& candidates);

/// A short text that stands for a long list of numbers, and differs between lists.
std::string digest_of(const std::vector<double>& numbers);

/// Mistakes in the input, gathered so that the user sees all of them at once.
class Problems {
 public:
  void add(const std::string& message);
  [[nodiscard]] std::size_t count() const { return count_; }

  /// One problem a line.
  [[nodiscard]] std::string text() const;

  /// Throws an InputError with the text, if there are any.
  void throw_if_any() const;

 private:
  std::vector<std::string> shown_;
  std::size_t count_ = 0;
};

}  // namespace axilb::detail
