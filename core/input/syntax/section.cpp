#include "input/syntax/section.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "axilb/errors.hpp"
#include "support/numbers.hpp"

namespace axilb::detail {
namespace {

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

std::string describe(const QuantityKind& kind, Range range) {
  const std::string unit = *kind.unit == '\0' ? "" : std::string(" ") + kind.unit;
  std::string text = kind.name;
  if (std::isfinite(range.low)) text += (range.includes_low ? " from " : " above ") + rounded(range.low);
  if (std::isfinite(range.high)) text += " up to " + rounded(range.high);
  return unit.empty() ? text : fmt::format("{}, as a number in{} or with a unit, like {}", text, unit, kind.example);
}

/// In a case without dimensions, only angles have a unit.
const QuantityKind& as_read(const QuantityKind& kind, const Reading& reading) {
  return reading.is_dimensionless && kind.dimension != kind::angle.dimension ? kind::capillary : kind;
}

bool is_one_value(const Entry& entry) { return entry.type == Entry::Type::number || entry.type == Entry::Type::text; }

}  // namespace

Section::Section(const Entry& entry, std::string path, Reading& reading)
    : entry_(&entry), path_(std::move(path)), reading_(&reading) {}

const Entry* Section::find(const std::string& key) {
  if (std::find(known_.begin(), known_.end(), key) == known_.end()) known_.push_back(key);
  reading_->homes.emplace(key, path_to(key));
  return entry_->find(key);
}

const Entry* Section::require(const std::string& key, const std::string& allowed) {
  const Entry* entry = find(key);
  if (entry == nullptr) complain(key, "is missing; give " + allowed);
  return entry;
}

double Section::quantity(const std::string& key, const QuantityKind& kind, Range range) {
  require(key, describe(as_read(kind, *reading_), range));
  return optional_quantity(key, kind, range).value_or(missing);
}

std::optional<double> Section::optional_quantity(const std::string& key, const QuantityKind& kind, Range range) {
  const Entry* entry = find(key);
  if (entry == nullptr) return std::nullopt;
  const double value = value_of(*entry, key, kind, range);
  record(key, exact_text(value));
  return value;
}

std::optional<int> Section::optional_count(const std::string& key, Range range) {
  const double value = optional_quantity(key, kind::number, range).value_or(missing);
  if (std::isnan(value)) return std::nullopt;
  if (value != std::floor(value)) complain(key, "must be a whole number");
  return static_cast<int>(value);
}

std::string Section::text(const std::string& key, const std::string& fallback) {
  const Entry* entry = find(key);
  if (entry != nullptr && !is_one_value(*entry)) complain(key, "must be text in quotes");
  return entry == nullptr ? fallback : entry->text;
}

std::string Section::choice(const std::string& key, const std::vector<std::string>& words) {
  const std::string allowed = fmt::format("one of \"{}\"", joined(words, "\", \""));
  const Entry* entry = require(key, allowed);
  if (entry == nullptr) return "";
  std::string word = lower_case(trimmed(entry->text));
  if (std::find(words.begin(), words.end(), word) == words.end()) {
    complain(key, fmt::format("{} is not allowed; give {}", cited(entry->text), allowed));
    return "";
  }
  record(key, word);
  return word;
}

double Section::quantity(const std::string& key, const QuantityKind& kind, Range range, double preset) {
  record_default(key, exact_text(preset));
  return optional_quantity(key, kind, range).value_or(preset);
}

int Section::count(const std::string& key, Range range, int preset) {
  record_default(key, exact_text(preset));
  return optional_count(key, range).value_or(preset);
}

std::string Section::choice(const std::string& key, const std::vector<std::string>& words, const std::string& preset) {
  record_default(key, preset);
  return find(key) == nullptr ? preset : choice(key, words);
}

void Section::record_default(const std::string& key, const std::string& value) {
  reading_->defaults[path_to(key)] = value;
  reading_->values.emplace(path_to(key), value);
}

std::vector<std::pair<double, double>> Section::pairs(const std::string& key, const QuantityKind& first,
                                                      const QuantityKind& second, std::size_t fewest) {
  constexpr std::size_t most = 100'000;
  const std::string pair = fmt::format("{}{}, {}]", "[", first.example, second.example);
  const std::string allowed = fmt::format("a list of {} to 100000 points like {}", fewest, pair);
  const Entry* list = require(key, allowed);
  if (list == nullptr) return {};
  const std::size_t size = list->type == Entry::Type::list ? list->items.size() : 0;
  if (size < fewest || size > most) {
    complain(key, fmt::format("has {} points; give {}", size, allowed));
    return {};
  }
  const std::size_t known_problems = reading_->problems.count();
  std::vector<std::pair<double, double>> points;
  std::vector<double> numbers;
  for (std::size_t k = 0; k < size; ++k) {
    const Entry& item = list->items[k];
    const std::string name = fmt::format("{}.{}", key, k + 1);
    if (item.type != Entry::Type::list || item.items.size() != 2) {
      complain_at(item, name, "must be two values with decimal points, like " + pair);
      continue;
    }
    const double one = value_of(item.items[0], name, first, Range::any());
    const double other = value_of(item.items[1], name, second, Range::any());
    points.emplace_back(one, other);
    numbers.insert(numbers.end(), {one, other});
  }
  record(key, digest_of(numbers));
  if (reading_->problems.count() > known_problems) points.clear();
  return points;
}

std::vector<std::string> Section::keys() const {
  std::vector<std::string> names;
  for (const Entry& item : entry_->items) names.push_back(item.key);
  return names;
}

Section Section::table(const std::string& key) {
  static const Entry empty{Entry::Type::table, "", "", {}, 1};
  const Entry* entry = find(key);
  const bool is_table = entry != nullptr && entry->type == Entry::Type::table;
  if (entry != nullptr && !is_table) complain(key, fmt::format("must be a table that starts with [{}]", path_to(key)));
  return {is_table ? *entry : empty, path_to(key), *reading_};
}

std::vector<Section> Section::tables(const std::string& key) {
  const Entry* list = find(key);
  if (list == nullptr) return {};
  if (list->type == Entry::Type::table) return {Section(*list, path_to(key) + ".1", *reading_)};
  const auto is_table = [](const Entry& item) { return item.type == Entry::Type::table; };
  if (list->type != Entry::Type::list || !std::all_of(list->items.begin(), list->items.end(), is_table)) {
    complain(key, fmt::format("must be tables that each start with [[{}]]", path_to(key)));
    return {};
  }
  std::vector<Section> sections;
  for (const Entry& item : list->items) {
    sections.emplace_back(item, fmt::format("{}.{}", path_to(key), sections.size() + 1), *reading_);
  }
  return sections;
}

void Section::complain(const std::string& key, const std::string& message) {
  const Entry* entry = key.empty() ? nullptr : entry_->find(key);
  complain_at(entry == nullptr ? *entry_ : *entry, key, message);
}

void Section::refuse_unknown_keys() {
  for (const Entry& item : entry_->items) {
    if (std::find(known_.begin(), known_.end(), item.key) != known_.end()) continue;
    const std::string shown = cited(item.key);
    const auto home = reading_->homes.find(item.key);
    const std::string meant = home != reading_->homes.end() ? home->second : path_to(nearest(item.key, known_));
    complain_at(item, shown.substr(1, shown.size() - 2),
                fmt::format("unknown key; did you mean '{}'? The keys here are {}", meant, joined(known_, ", ")));
  }
}

std::string Section::path_to(const std::string& key) const {
  return path_.empty() || key.empty() ? path_ + key : fmt::format("{}.{}", path_, key);
}

void Section::complain_at(const Entry& entry, const std::string& key, const std::string& message) {
  if (entry.type == Entry::Type::broken) return;
  const std::string place = entry.line == 0          ? "--set "
                            : reading_->file.empty() ? ""
                                                     : fmt::format("{}:{}: ", reading_->file, entry.line);
  reading_->problems.add(fmt::format("{}{}: {}", place, path_to(key), message));
}

double Section::value_of(const Entry& entry, const std::string& key, const QuantityKind& kind, Range range) {
  try {
    if (!is_one_value(entry)) throw InputError("this is not a number");
    const double value = parse_quantity(entry.text, as_read(kind, *reading_));
    if (!range.contains(value)) {
      throw InputError(cited(entry.text) + " is out of range");
    }
    return value;
  } catch (const InputError& error) {
    complain_at(entry, key, error.what() + ("; give " + describe(as_read(kind, *reading_), range)));
    return missing;
  }
}

}  // namespace axilb::detail
