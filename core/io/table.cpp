#include "io/table.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "io/numbers.hpp"

namespace axilb::detail {
namespace {

constexpr int table_format = 1;
constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// Quotes the text where RFC 4180 asks for that.
std::string csv_field(const std::string& text) {
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

std::string cell_text(const Table::Column& column, std::size_t row) {
  const double value = column.values[row];
  const bool has_label = value >= 0 && value < static_cast<double>(column.labels.size());
  return has_label ? csv_field(column.labels[static_cast<std::size_t>(value)]) : exact_text(value);
}

}  // namespace

Table::Table(const std::vector<std::string>& names) {
  for (const auto& name : names) find_or_add(name);
}

Table Table::from_columns(std::vector<Column> columns) {
  Table table;
  table.columns_ = std::move(columns);
  for (const auto& one : table.columns_) table.size_ = std::max(table.size_, one.values.size());
  for (auto& one : table.columns_) one.values.resize(table.size_, missing);
  return table;
}

void Table::append(const Row& row) {
  ++size_;
  for (auto& one : columns_) one.values.push_back(missing);
  for (const auto& [name, value] : row) find_or_add(name).values.back() = value;
}

void Table::label(const std::string& name, std::vector<std::string> labels) {
  find_or_add(name).labels = std::move(labels);
}

bool Table::has(const std::string& name) const {
  return std::any_of(columns_.begin(), columns_.end(), [&](const Column& one) { return one.name == name; });
}

const std::vector<double>& Table::column(const std::string& name) const { return columns_[position(name)].values; }

std::size_t Table::position(const std::string& name) const {
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    if (columns_[index].name == name) return index;
  }
  throw std::out_of_range("the table has no column '" + name + "'");
}

Table::Column& Table::find_or_add(const std::string& name) {
  if (!has(name)) columns_.push_back({name, std::vector<double>(size_, missing), {}});
  return columns_[position(name)];
}

std::string to_csv(const Table& table, bool in_si_units) {
  const std::string row_end = (in_si_units ? "1," : "") + std::to_string(table_format) + '\n';
  std::string text;
  for (const auto& column : table.columns()) text += csv_field(column.name) + ',';
  text += in_si_units ? "SI_units,format_version\n" : "format_version\n";
  for (std::size_t row = 0; row < table.size(); ++row) {
    for (const auto& column : table.columns()) text += cell_text(column, row) + ',';
    text += row_end;
  }
  return text;
}

}  // namespace axilb::detail
