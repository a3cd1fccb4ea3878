#include "input/syntax/document.hpp"

#undef __noinline__  // A macro of CUDA's, which toml++ takes for the attribute.
#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "axilb/errors.hpp"
#include "support/numbers.hpp"

namespace axilb::detail {
namespace {

constexpr std::size_t deepest = 8;  // No key of a case lies deeper.
constexpr int most_levels = 16;
constexpr const char* blank = "0001-01-01";  // Stands for a value that is not TOML. No key takes a date.

Entry entry_of(const toml::node& node, bool from_file, std::size_t depth = 0) {
  Entry entry;
  entry.line = from_file ? std::max(1, static_cast<int>(node.source().begin.line)) : 0;
  if (const toml::table* table = node.as_table(); table != nullptr && depth < deepest) {
    for (const auto& [key, value] : *table) {
      entry.items.push_back(entry_of(value, from_file, depth + 1));
      entry.items.back().key = key.str();
    }
  } else if (const toml::array* array = node.as_array(); array != nullptr && depth < deepest) {
    entry.type = Entry::Type::list;
    for (const toml::node& item : *array) entry.items.push_back(entry_of(item, from_file, depth + 1));
  } else if (const auto* text = node.as_string()) {
    entry.type = Entry::Type::text;
    entry.text = text->get();
  } else if (node.is_number()) {
    entry.type = Entry::Type::number;
    entry.text =
        node.is_integer() ? std::to_string(node.as_integer()->get()) : exact_text(node.as_floating_point()->get());
  } else if (const auto* flag = node.as_boolean()) {
    entry.type = Entry::Type::other;
    entry.text = flag->get() ? "true" : "false";
  } else if (node.is_date() && node.as_date()->get().year == 1) {
    entry.type = Entry::Type::broken;
  } else {
    entry.type = Entry::Type::other;
  }
  return entry;
}

/// toml++ recurses once for each part of a dotted key, and would run out of stack. Returns the line of the first key or
/// list that lies too deep, or 0.
int line_of_deep_nesting(std::string_view text) {
  int parts = 1;
  int brackets = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '#') at = std::min(text.find('\n', at), text.size()) - 1;
    if (letter == '"' || letter == '\'') {
      const std::string quotes(text.substr(at, 3) == std::string(3, letter) ? 3 : 1, letter);
      const auto ends = [&] {
        return text.substr(at, quotes.size()) == quotes || (quotes.size() == 1 && text[at] == '\n');
      };
      for (at += quotes.size(); at < text.size() && !ends(); ++at) at += letter == '"' && text[at] == '\\' ? 1 : 0;
      while (quotes.size() == 3 && at + 1 < text.size() && text[at + 1] == letter) ++at;
    }
    parts = letter == '.' ? parts + 1 : std::string_view("=,\n").find(letter) == std::string_view::npos ? parts : 1;
    brackets += letter == '[' || letter == '{' ? 1 : letter == ']' || letter == '}' ? -1 : 0;
    if (std::max(parts, brackets) > most_levels)
      return 1 + static_cast<int>(std::count(text.begin(), text.begin() + at, '\n'));
  }
  return 0;
}

std::string too_deep() {
  return fmt::format("keys and lists may be nested {} deep at most, and no case needs more than 4", most_levels);
}

/// What was probably meant by a line that is not TOML.
std::string advice_on(std::string_view line) {
  const std::size_t equals = line.find('=');
  const std::string_view value = equals == std::string_view::npos ? "" : line.substr(equals);
  if (value.find("\u201C") != std::string_view::npos || value.find("\u201D") != std::string_view::npos) {
    return "use straight quotes";
  }
  if (value.find('\\') != std::string_view::npos) return "put a path with backslashes in single quotes";
  return "write each key once, as key = value, with a decimal point in numbers and quotes around a value that has a "
         "unit, as in \"1.5 mm\"; a remark starts with #";
}

/// A title may look like a list, as in "[draft] run".
Entry override_value(const std::string& text, bool is_title) {
  const bool is_nested = text.find_first_of("[{") == 0;
  if (is_nested && is_title) return {Entry::Type::text, "", text, {}, 0};
  if (line_of_deep_nesting(text) > 0) {
    if (is_nested) throw InputError(too_deep());
    return {Entry::Type::text, "", text, {}, 0};
  }
  try {
    const toml::table table = toml::parse("value = " + text);
    const toml::node& value = *table.get("value");
    if (table.size() == 1 && (value.is_string() || !value.is_value())) return entry_of(value, false);
  } catch (const toml::parse_error& error) {
    if (is_nested) throw InputError(std::string(error.description()));
  }
  return {Entry::Type::text, "", text, {}, 0};
}

Entry& child_of(Entry& parent, const std::string& name) {
  if (parent.type == Entry::Type::list) {
    for (std::size_t k = 0; k < parent.items.size(); ++k) {
      if (name == std::to_string(k + 1)) return parent.items[k];
    }
    throw InputError(fmt::format("{} must be an item's number, from 1 to {}", cited(name), parent.items.size()));
  }
  if (parent.type != Entry::Type::table) throw InputError(cited(parent.key) + " is a value, and has no keys");
  if (const Entry* found = parent.find(name)) return parent.items[found - parent.items.data()];
  return parent.items.emplace_back(Entry{Entry::Type::table, name, "", {}, 0});
}

/// Hands the entry to `add` as a node of toml++.
template <class Add>
void as_node(const Entry& entry, const std::map<const Entry*, std::string>& texts, const Add& add);

toml::table table_of(const Entry& entry, const std::map<const Entry*, std::string>& texts) {
  toml::table table;
  for (const Entry& item : entry.items)
    as_node(item, texts, [&](auto&& node) { table.insert(item.key, std::forward<decltype(node)>(node)); });
  return table;
}

toml::array array_of(const Entry& entry, const std::map<const Entry*, std::string>& texts) {
  toml::array array;
  for (const Entry& item : entry.items)
    as_node(item, texts, [&](auto&& node) { array.push_back(std::forward<decltype(node)>(node)); });
  return array;
}

template <class Add>
void as_node(const Entry& entry, const std::map<const Entry*, std::string>& texts, const Add& add) {
  if (entry.type == Entry::Type::table) return add(table_of(entry, texts));
  if (entry.type == Entry::Type::list) return add(array_of(entry, texts));
  if (entry.type == Entry::Type::other) return add(entry.text == "true");
  const double number = to_number(entry.text).value_or(0.0);
  if (entry.type != Entry::Type::number) return add(texts.count(&entry) > 0 ? texts.at(&entry) : entry.text);
  entry.text.find_first_of(".e") == std::string::npos ? add(static_cast<std::int64_t>(number)) : add(number);
}

}  // namespace

std::string text_of(const Entry& document, const std::map<const Entry*, std::string>& texts) {
  std::ostringstream text;
  text << toml::toml_formatter(table_of(document, texts), toml::format_flags::allow_unicode_strings) << '\n';
  return text.str();
}

const Entry* Entry::find(const std::string& name) const {
  const auto found = std::find_if(items.begin(), items.end(), [&](const Entry& item) { return item.key == name; });
  return found == items.end() ? nullptr : &*found;
}

Entry parse_document(const std::string& toml, const std::string& file, Problems& problems) {
  constexpr std::size_t most_repairs = 20;
  std::string text = replaced(toml, "\u00A0", " ");  // Text from a web page has no-break spaces.
  for (int repaired_line = 0;;) {
    if (const int line = line_of_deep_nesting(text)) throw InputError(fmt::format("{}:{}: {}", file, line, too_deep()));
    try {
      return entry_of(toml::parse(text), true);
    } catch (const toml::parse_error& error) {
      const std::vector<std::string_view> lines = split(text, '\n');
      const int number = std::clamp(static_cast<int>(error.source().begin.line), 1, static_cast<int>(lines.size()));
      const std::string_view line = lines[number - 1];
      if (number == repaired_line) throw InputError(problems.text());
      problems.add(fmt::format("{}:{}: {} is not valid TOML ({}); {}", file, number, cited(trimmed(line)),
                               error.description(), advice_on(line)));

      // A single value can be blanked out, so that the search for mistakes goes on.
      const std::size_t equals = line.find('=');
      const bool is_one_value =
          equals != std::string_view::npos && line.find_first_of("[]{}") == std::string_view::npos;
      if (!is_one_value || problems.count() >= most_repairs) throw InputError(problems.text());
      text.replace(line.data() - text.data() + equals + 1, line.size() - equals - 1, blank);
      repaired_line = number;
    }
  }
}

void apply_override(Entry& document, const std::string& assignment, Problems& problems) {
  try {
    const std::size_t equals = assignment.find('=');
    const std::vector<std::string_view> names = split(std::string_view(assignment).substr(0, equals), '.');
    if (equals == std::string::npos || names.size() > deepest) {
      throw InputError("write key=value, such as time.end=30us");
    }
    Entry value = override_value(std::string(trimmed(assignment.substr(equals + 1))), trimmed(names.back()) == "title");
    Entry* entry = &document;
    for (const std::string_view name : names) entry = &child_of(*entry, std::string(trimmed(name)));
    value.key = entry->key;
    *entry = std::move(value);
  } catch (const InputError& error) {
    problems.add(fmt::format("--set {}: {}", cited(assignment), error.what()));
  }
}

}  // namespace axilb::detail
