#include "io/csv.hpp"

#include <fmt/core.h>

#include "support/numbers.hpp"

namespace axilb::detail {
namespace {

constexpr int table_format = 1;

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

std::string to_csv(const Table& table, bool in_si_units) {
  const std::string row_end = fmt::format("{}{}\n", in_si_units ? "1," : "", table_format);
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
