/// A TOML file as a tree whose values know where they were written.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "input/syntax/text.hpp"

namespace axilb::detail {

struct Entry {
  /// A broken value is not TOML, and has been complained of.
  enum class Type { number, text, list, table, other, broken };

  Type type = Type::table;
  std::string key;           ///< in its table
  std::string text;          ///< a string, or any other single value spelled out
  std::vector<Entry> items;  ///< of a list or a table
  int line = 0;              ///< 0 if it was given by --set

  [[nodiscard]] const Entry* find(const std::string& name) const;
};

/// Throws InputError if more is wrong with the TOML than single values, which add problems.
Entry parse_document(const std::string& toml, const std::string& file, Problems& problems);

/// Applies "key=value". The key is dotted, and counts a list's items from 1. A value that is not TOML is a string.
void apply_override(Entry& document, const std::string& assignment, Problems& problems);

/// As TOML, without its remarks. Some entries may get another text.
std::string text_of(const Entry& document, const std::map<const Entry*, std::string>& texts);

}  // namespace axilb::detail
