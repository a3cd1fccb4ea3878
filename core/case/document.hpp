/// A TOML file as a tree whose values know where they were written.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "case/text.hpp"

namespace axilb::run {

struct Entry {
  enum class Type { number, text, list, table, other };

  Type type = Type::table;
  std::string key;           ///< in its table
  std::string text;          ///< a string, or any other single value spelled out
  std::vector<Entry> items;  ///< of a list or a table
  int line = 0;              ///< 0 if it was given by --set

  [[nodiscard]] const Entry* find(const std::string& name) const;
};

/// Throws FileError, and InputError if the file is not TOML.
Entry read_document(const std::filesystem::path& path);

/// Applies "key=value". The key is dotted, and counts a list's items from 1. A value that is not TOML is a string.
void apply_override(Entry& document, const std::string& assignment, Problems& problems);

}  // namespace axilb::run
