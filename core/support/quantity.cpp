#include "support/quantity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>
#include <utility>

#include "axilb/errors.hpp"
#include "support/strings.hpp"

namespace axilb::detail {
namespace {

/// A unit is worth factor · 10^decade in SI units.
struct Unit {
  Dimension dimension{};
  int decade = 0;
  double factor = 1.0;
};

constexpr Dimension force{1, 1, -2, 0};
constexpr Dimension volume{3, 0, 0, 0};
constexpr Dimension kinematic_viscosity{2, 0, -1, 0};
constexpr std::string_view digits = "0123456789";

std::optional<Unit> unit_named(std::string_view name) {
  static const std::map<std::string_view, Unit> units = {
      {"m", {kind::length.dimension}},
      {"micron", {kind::length.dimension, -6}},
      {"in", {kind::length.dimension, 0, 0.0254}},
      {"g", {{0, 1, 0, 0}, -3}},
      {"s", {kind::time.dimension}},
      {"sec", {kind::time.dimension}},
      {"seconds", {kind::time.dimension}},
      {"milliseconds", {kind::time.dimension, -3}},
      {"microseconds", {kind::time.dimension, -6}},
      {"min", {kind::time.dimension, 0, 60.0}},
      {"Hz", {{0, 0, -1, 0}}},
      {"L", {volume, -3}},
      {"l", {volume, -3}},
      {"N", {force}},
      {"dyn", {force, -5}},
      {"dyne", {force, -5}},
      {"J", {{2, 1, -2, 0}}},
      {"V", {{2, 1, -3, 0}}},  // Known only so that a drive voltage is refused where a velocity belongs.
      {"Pa", {{-1, 1, -2, 0}}},
      {"Pas", {kind::viscosity.dimension}},
      {"P", {kind::viscosity.dimension, -1}},
      {"St", {kinematic_viscosity, -4}},
      {"deg", {kind::angle.dimension}},
      {"degrees", {kind::angle.dimension}},
      {"rad", {kind::angle.dimension, 0, 45.0 / std::atan(1.0)}}};
  static const std::map<char, int> prefixes = {{'p', -12}, {'n', -9}, {'u', -6}, {'m', -3},
                                               {'c', -2},  {'d', -1}, {'k', 3}};
  if (const auto found = units.find(name); found != units.end()) return found->second;
  if (name.empty() || prefixes.count(name[0]) == 0 || units.count(name.substr(1)) == 0) return std::nullopt;
  Unit unit = units.at(name.substr(1));
  unit.decade += prefixes.at(name[0]);
  return unit;
}

/// The same text in ASCII, without blanks at its ends.
std::string plain(std::string_view text) {
  static constexpr std::pair<const char*, const char*> spellings[] = {
      {"\u00B5", "u"}, {"\u03BC", "u"}, {"\u00B7", " "}, {"\u22C5", " "}, {"\u00A0", " "},
      {"\u2009", " "}, {"\u202F", " "}, {"\u2212", "-"}, {"⁻", "-"},      {"¹", "1"},
      {"²", "2"},      {"³", "3"},      {"°", "deg"}};
  std::string result(text);
  for (const auto& [fancy, ascii] : spellings) {
    if (result.find(fancy) != std::string::npos) result = replaced(result, fancy, ascii);
  }
  return std::string(trimmed(result));
}

/// Removes the leading characters that are in the set, at most so many, and returns them.
std::string_view take(std::string_view& text, std::string_view set, std::size_t most = std::string_view::npos) {
  const std::string_view taken = text.substr(0, std::min(most, text.find_first_not_of(set)));
  text.remove_prefix(taken.size());
  return taken;
}

/// Removes a leading integer and returns it. It leaves the text alone if there is none.
std::optional<int> take_integer(std::string_view& text, std::size_t most_digits) {
  std::string_view rest = text;
  const bool negative = take(rest, "+-", 1) == "-";
  const std::string_view figures = take(rest, digits, most_digits);
  if (figures.empty()) return std::nullopt;
  text = rest;
  return std::stoi(std::string(figures)) * (negative ? -1 : 1);
}

/// A product of powers of units. All that follows a slash divides, as in "kg/m s".
std::optional<Unit> parse_unit(std::string_view text) {
  constexpr std::size_t longest = 40;
  if (text.size() > longest) return std::nullopt;
  Unit product;
  int sign = 1;
  while (!text.empty()) {
    if (take(text, " *./()").find('/') != std::string_view::npos) sign = -1;
    const auto unit = unit_named(take(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"));
    if (!unit) return std::nullopt;
    take(text, "^", 1);
    const int power = sign * take_integer(text, 1).value_or(1);
    take(text, ")", 1);
    for (std::size_t k = 0; k < product.dimension.size(); ++k) product.dimension[k] += power * unit->dimension[k];
    product.decade += power * unit->decade;
    product.factor *= std::pow(unit->factor, power);
  }
  return product;
}

struct Number {
  std::string mantissa;
  int decade = 0;
  std::string rest;
};

std::optional<Number> leading_number(std::string_view text) {
  const std::string ascii = plain(text);
  std::string_view rest = ascii;
  Number number;
  number.mantissa += take(rest, "+-", 1);
  number.mantissa += take(rest, digits);
  number.mantissa += take(rest, ".", 1);
  number.mantissa += take(rest, digits);
  if (number.mantissa.find_first_of(digits) == std::string::npos) return std::nullopt;
  if (std::string_view exponent = rest; !take(exponent, "eE", 1).empty()) {
    if (const auto decade = take_integer(exponent, 4)) {
      number.decade = *decade;
      rest = exponent;
    }
  }
  number.rest = trimmed(rest);
  return number;
}

}  // namespace

double parse_quantity(std::string_view text, const QuantityKind& kind) {
  const auto number = leading_number(text);
  if (!number) throw InputError(cited(text) + " is not a number");
  if (number->rest.substr(0, 1) == ",") {
    throw InputError(cited(text) + " has a comma, which may mark decimals or thousands: write a decimal point");
  }
  const auto unit = number->rest.empty() ? Unit{kind.dimension} : parse_unit(number->rest);
  if (!unit) throw InputError(fmt::format("the unit {} of {} is not known", cited(number->rest), cited(text)));
  if (unit->dimension == kinematic_viscosity && kind.dimension == kind::viscosity.dimension) {
    throw InputError(cited(text) + " is a kinematic viscosity: multiply it by the density");
  }
  if (unit->dimension != kind.dimension)
    throw InputError(fmt::format("the unit of {} is of the wrong kind", cited(text)));
  const std::string shifted = fmt::format("{}e{}", number->mantissa, number->decade + unit->decade);
  const double value = std::strtod(shifted.c_str(), nullptr) * unit->factor;
  if (!std::isfinite(value)) throw InputError(cited(text) + " is too large");
  return value;
}

std::optional<std::string> unit_after_number(std::string_view text) {
  const auto number = leading_number(text);
  return number ? std::optional(number->rest) : std::nullopt;
}

std::optional<Dimension> dimension_of(std::string_view unit) {
  const auto parsed = parse_unit(plain(unit));
  return parsed ? std::optional(parsed->dimension) : std::nullopt;
}

std::string rounded(double value) {
  const bool whole = std::abs(value) >= 999.5 && std::abs(value) < 1e7;
  return whole ? fmt::format("{:.0f}", value) : fmt::format("{:.3g}", value);
}

std::string with_prefix(double value, const std::string& unit) {
  static constexpr std::array<const char*, 9> prefixes = {"p", "n", "µ", "m", "", "k", "M", "G", "T"};
  const bool scalable = value != 0.0 && std::isfinite(value);
  const int thousands = scalable ? static_cast<int>(std::floor(std::log10(std::abs(value) * 1.0005) / 3.0)) : 0;
  const int shift = std::clamp(thousands, -4, 4);
  return fmt::format("{} {}{}", rounded(value / std::pow(1000.0, shift)), prefixes.at(shift + 4), unit);
}

}  // namespace axilb::detail
