/// Checked access to the values of a case file.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "axilb/range.hpp"
#include "input/syntax/document.hpp"
#include "support/quantity.hpp"

namespace axilb::detail {

/// What reading one file gathers.
struct Reading {
  std::string file;  ///< empty if the text is of none, and its lines are of no use to the user
  bool is_dimensionless = false;
  Problems problems;
  std::size_t unreadable_files = 0;             ///< how many of the problems are of that kind
  std::map<std::string, std::string> values;    ///< all that was read, in SI units, by its dotted key
  std::map<std::string, std::string> defaults;  ///< likewise, of the keys that have one
  std::map<const Entry*, std::string> files;    ///< the whole paths of those that entries have named
  std::map<std::string, std::string> homes;     ///< where each key was first looked for, to help a misplaced one
};

/// A table or a list of a case file. A value that is missing or wrong adds a problem and reads as NaN or as empty, so
/// that reading goes on and finds the other mistakes too.
class Section {
 public:
  Section(const Entry& entry, std::string path, Reading& reading);

  [[nodiscard]] bool has(const std::string& key) const { return entry_->find(key) != nullptr; }

  /// The entry, or null. Asking makes the key a known one.
  const Entry* find(const std::string& key);

  /// The same, and a problem if it is missing.
  const Entry* require(const std::string& key, const std::string& allowed);

  double quantity(const std::string& key, const QuantityKind& kind, Range range);
  std::optional<double> optional_quantity(const std::string& key, const QuantityKind& kind, Range range);
  std::optional<int> optional_count(const std::string& key, Range range);
  std::string text(const std::string& key, const std::string& fallback);
  std::string choice(const std::string& key, const std::vector<std::string>& words);

  /// The same for keys with a default, which is recorded.
  double quantity(const std::string& key, const QuantityKind& kind, Range range, double preset);
  int count(const std::string& key, Range range, int preset);
  std::string choice(const std::string& key, const std::vector<std::string>& words, const std::string& preset);

  /// A list of pairs such as [[0, "15 µm"], ...]. It is empty if any pair is wrong.
  std::vector<std::pair<double, double>> pairs(const std::string& key, const QuantityKind& first,
                                               const QuantityKind& second, std::size_t fewest);

  /// The keys of this table, in their order.
  [[nodiscard]] std::vector<std::string> keys() const;

  /// A table that is left out reads as an empty one.
  Section table(const std::string& key);

  /// The tables of [[key]]. A lone [key] counts as one.
  std::vector<Section> tables(const std::string& key);

  /// Adds a problem that names the file, the line and the key. An empty key stands for the section itself.
  void complain(const std::string& key, const std::string& message);

  /// Complains of each key that nobody asked for.
  void refuse_unknown_keys();

  /// Notes the value that a key stands for.
  void record(const std::string& key, const std::string& value) { reading_->values[path_to(key)] = value; }

  /// Notes its default, which also is its value unless it has one.
  void record_default(const std::string& key, const std::string& value);

  [[nodiscard]] Reading& reading() const { return *reading_; }

 private:
  [[nodiscard]] std::string path_to(const std::string& key) const;
  void complain_at(const Entry& entry, const std::string& key, const std::string& message);
  double value_of(const Entry& entry, const std::string& key, const QuantityKind& kind, Range range);

  const Entry* entry_;
  std::string path_;
  Reading* reading_;
  std::vector<std::string> known_;
};

}  // namespace axilb::detail
