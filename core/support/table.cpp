#include "axilb/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace axilb {
namespace {

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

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
  throw std::out_of_range(fmt::format("the table has no column '{}'", name));
}

Table::Column& Table::find_or_add(const std::string& name) {
  if (!has(name)) columns_.push_back({name, std::vector<double>(size_, missing), {}});
  return columns_[position(name)];
}

}  // namespace axilb
