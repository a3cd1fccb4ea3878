#include "input/waveform/heading.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "support/quantity.hpp"
#include "support/strings.hpp"

namespace axilb::detail {
namespace {

using Kind = Heading::Kind;
using Vocabulary = std::set<std::string_view>;

const Vocabulary time_words = {"t", "time", "times", "timestamp", "zeit", "temps", "tempo", "tiempo", "tijd"};
const Vocabulary time_qualifiers = {"x", "axis", "relative", "simulation"};

const Vocabulary qualifiers = {"mean", "average",  "avg", "axial", "z",  "elapsed", "in",    "inlet", "exit", "nozzle",
                               "jet",  "meniscus", "ink", "flow",  "at", "the",     "drive", "piezo", "gauge"};
const Vocabulary quantities = {"voltage",    "volt",       "volts",        "displacement", "position",
                               "pressure",   "velocity",   "speed",        "current",      "absolute",
                               "normalised", "normalized", "dimensionless"};

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Case does not matter in a heading, nor does the kind of a space or a bracket.
std::string folded(std::string_view text) {
  return lower_case(trimmed(replaced(replaced(with_plain_spaces(text), "\uFF08", "("), "\uFF09", ")")));
}

std::vector<std::string_view> words_of(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t end = 0;
       !(text = text.substr(std::min(text.size(), text.find_first_not_of(separators, end)))).empty();) {
    end = text.find_first_of(separators);
    words.push_back(text.substr(0, end));
  }
  return words;
}

bool is_among(const char* list, std::string_view word) {
  const std::vector<std::string_view> words = split(list, ' ');
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool names(const Drive& drive, std::string_view word) { return is_among(drive.words, word); }

bool is_time_word(std::string_view word, const Drive& drive) {
  return time_words.count(word) > 0 || is_among(drive.time_words, word);
}

bool is_qualifier(std::string_view word, const Drive& drive) {
  return qualifiers.count(word) > 0 ||
         (drive == drive::tension && is_among("surface dynamic interfacial bubble effective", word));
}

bool is_other_quantity(std::string_view word, const Drive& drive) {
  return quantities.count(word) > 0 && !names(drive, word);
}

/// Gives a folded unit of the drive its capitals back. "mpa" might be either of two, and so stays unknown.
std::string unfolded(std::string_view unit, const Drive& drive) {
  static const std::map<std::string_view, std::string> capitals = {{"pa", "Pa"},   {"kpa", "kPa"},    {"v", "V"},
                                                                   {"mv", "mV"},   {"kv", "kV"},      {"mn/m", "mN/m"},
                                                                   {"n/m", "N/m"}, {"mn m-1", "mN/m"}};
  const auto found = capitals.find(trimmed(unit));
  const bool is_known = found != capitals.end() && dimension_of(found->second) == drive.kind.dimension;
  return is_known ? found->second : std::string(trimmed(unit));
}

Kind kind_of_unit(std::string_view unit, const Drive& drive) {
  const auto dimension = dimension_of(unfolded(unit, drive));
  return dimension == kind::time.dimension   ? Kind::time
         : dimension == drive.kind.dimension ? Kind::value
                                             : Kind::unknown;
}

/// Names in programs spell m/s as m_s, m.s. or m_per_s.
std::string spelled_unit(std::string_view text, const Drive& drive) {
  if (kind_of_unit(text, drive) != Kind::unknown) return unfolded(text, drive);
  std::string unit;
  for (const std::string_view word : words_of(text, " _.")) {
    if (word != "per") unit.append(unit.empty() ? "" : "/").append(word);
  }
  return drive == drive::tension ? unfolded(unit, drive) : unit;
}

/// The name and the unit of a heading.
std::pair<std::string_view, std::string> split_off_unit(std::string_view text, const Drive& drive) {
  const bool is_spice_node = text.substr(0, 3) == "v(n" && text.size() > 4 && is_digit(text[3]) && text.back() == ')';
  if (is_spice_node) return {"", "V"};
  const std::size_t open = text.find_last_of("([");
  if (open != std::string_view::npos && text.find_last_of(")]") == text.size() - 1)
    return {text.substr(0, open > 0 && text[open - 1] == '/' ? open - 1 : open),
            spelled_unit(text.substr(open + 1, text.size() - open - 2), drive)};
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool follows_channel = at == 3 && text.substr(0, 2) == "ch" && is_digit(text[2]);  // as in CH1V
    if (follows_channel && kind_of_unit(text.substr(at), drive) == Kind::value)
      return {text.substr(0, at), unfolded(text.substr(at), drive)};
    if (at > 0 && std::string_view("_ /,.:").find(text[at - 1]) == std::string_view::npos) continue;
    if (text.substr(at, 3) == "in " || text.substr(at, 3) == "in_") continue;  // It is no inch.
    std::string unit = spelled_unit(text.substr(at), drive);
    if (kind_of_unit(unit, drive) != Kind::unknown && unit.find('(') == std::string::npos)
      return {text.substr(0, at == 0 ? 0 : at - 1), unit};
  }
  return {text, ""};
}

/// A factor, as in "time x1000" and "t/10", or a second unit.
bool changes_scale(std::string_view word, const Drive& drive) {
  const bool is_label = std::count_if(word.begin(), word.end(), is_digit) <= 1;
  return !is_label || word.find_first_of("*/^()[]") != std::string_view::npos ||
         (kind_of_unit(word, drive) != Kind::unknown && !names(drive, word));
}

}  // namespace

Heading read_heading(const std::string& text, const Drive& drive) {
  constexpr std::size_t longest = 100;
  const std::string lower = folded(text);
  if (lower.size() > longest) return {text, Kind::unknown, ""};
  const auto [name, unit] = split_off_unit(lower, drive);
  const std::vector<std::string_view> words = words_of(name, " _.,:-");
  const auto any_of = [&](const auto& test) { return std::any_of(words.begin(), words.end(), test); };
  const bool names_time = any_of([&](auto word) { return is_time_word(word, drive); });
  const bool names_drive = any_of([&](auto word) { return names(drive, word); });
  const Kind by_name = names_time == names_drive ? Kind::unknown : names_time ? Kind::time : Kind::value;

  bool is_clear = !any_of([&](auto word) { return changes_scale(word, drive) || is_other_quantity(word, drive); });
  const auto is_new = [&](auto word) {
    return !is_time_word(word, drive) && !is_qualifier(word, drive) && !names(drive, word);
  };
  if (unit.empty()) {  // Any other word might be a unit, and so might a lone V.
    is_clear = is_clear && !any_of(is_new) && trimmed(text) != "V";
  } else if (kind_of_unit(unit, drive) == Kind::time) {  // Any other word might make it a duration, as "dwell" does.
    is_clear = is_clear && by_name != Kind::value &&
               !any_of([&](auto word) { return is_new(word) && time_qualifiers.count(word) == 0; });
  } else {
    is_clear = is_clear && (by_name == Kind::unknown || by_name == kind_of_unit(unit, drive));
  }
  return {text, !is_clear ? Kind::unknown : unit.empty() ? by_name : kind_of_unit(unit, drive), unit};
}

std::string unit_alone(std::string_view cell, const Drive& drive) {
  const std::string lower = folded(cell);
  const bool is_bracketed = lower.find_first_of("([") == 0 && lower.find_last_of(")]") == lower.size() - 1;
  std::string unit = unfolded(is_bracketed ? lower.substr(1, lower.size() - 2) : lower, drive);
  if (dimension_of(unit)) return unit;
  return dimension_of(cell) ? std::string(cell) : "";
}

std::string hint_in(std::string_view line, const Drive& drive) {
  const std::string lower = folded(line);
  bool is_value = false;  // The unit of a value, as in "rise time 3 us", says nothing of the columns.
  for (const std::string_view word : words_of(lower, " \t,;:|=()[]_\"#.")) {
    const Kind kind = word == "min" ? Kind::unknown : kind_of_unit(word, drive);
    const bool has_scale = (word == "mpa" && drive == drive::pressure) ||
                           (kind != Kind::unknown && parse_quantity("1 " + unfolded(word, drive),
                                                                    kind == Kind::time ? kind::time : drive.kind) != 1);
    if ((has_scale && !is_value) || is_other_quantity(word, drive)) return std::string(word);
    is_value = unit_after_number(word) == "" && word != "1";
  }
  return "";
}

}  // namespace axilb::detail
