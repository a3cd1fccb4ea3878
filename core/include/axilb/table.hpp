/// @file
/// Tables of numbers, such as a run's history, and lists of results.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace axilb {

/// Results by their keys, in order, as in summary.json. NaN stands for what could not be measured.
using Summary = std::vector<std::pair<std::string, std::variant<double, std::int64_t, bool, std::string>>>;

/// Values by the names of their columns.
using Row = std::vector<std::pair<std::string, double>>;

/// Named columns of equal length. NaN stands for a missing value.
/// Asking for a column or a row that is not there throws std::out_of_range.
class Table {
 public:
  /// A value for each row, under a name.
  struct Column {
    std::string name;
    std::vector<double> values;
    std::vector<std::string> labels;  ///< if there are any, the value i is written as labels[i]
  };

  Table() = default;

  /// A table without rows, which is still written with its header.
  explicit Table(const std::vector<std::string>& names);

  /// Columns that are shorter than the longest end in missing values.
  static Table from_columns(std::vector<Column> columns);

  /// Adds a row. A new name adds a column, and what a row leaves out is missing.
  void append(const Row& row);

  /// Adds a column of missing values, unless it is there.
  void add_column(const std::string& name) { find_or_add(name); }

  /// Has the codes 0, 1, ... of a column written as these words. Adds the column if it is new.
  void label(const std::string& name, std::vector<std::string> labels);

  /// The number of rows.
  [[nodiscard]] std::size_t size() const { return size_; }
  /// Whether it has no rows. It may still have columns.
  [[nodiscard]] bool empty() const { return size_ == 0; }
  /// Whether it has a column of this name.
  [[nodiscard]] bool has(const std::string& name) const;

  /// In the order in which they were added.
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  /// A column's values, one for each row.
  [[nodiscard]] const std::vector<double>& column(const std::string& name) const;

  /// One value. Rows count from 0.
  [[nodiscard]] double at(std::size_t row, const std::string& name) const { return column(name).at(row); }
  /// The same, to be changed.
  double& at(std::size_t row, const std::string& name) { return columns_[position(name)].values.at(row); }
  /// A column's value in the last row.
  [[nodiscard]] double last(const std::string& name) const { return at(size_ - 1, name); }

 private:
  [[nodiscard]] std::size_t position(const std::string& name) const;
  Column& find_or_add(const std::string& name);

  std::vector<Column> columns_;
  std::size_t size_ = 0;
};

}  // namespace axilb
