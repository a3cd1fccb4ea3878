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
      {"meter", {kind::length.dimension}},
      {"metre", {kind::length.dimension}},
      {"inch", {kind::length.dimension, 0, 0.0254}},
      {"micron", {kind::length.dimension, -6}},
      {"in", {kind::length.dimension, 0, 0.0254}},
      {"g", {{0, 1, 0, 0}, -3}},
      {"s", {kind::time.dimension}},
      {"sec", {kind::time.dimension}},
      {"second", {kind::time.dimension}},
      {"mps", {kind::velocity.dimension}},
      {"min", {kind::time.dimension, 0, 60.0}},
      {"Hz", {kind::frequency.dimension}},
      {"MHz", {kind::frequency.dimension, 6}},  // There is no prefix M, which is too often typed for m.
      {"L", {volume, -3}},
      {"l", {volume, -3}},
      {"cc", {volume, -6}},
      {"N", {force}},
      {"dyn", {force, -5}},
      {"dyne", {force, -5}},
      {"J", {{2, 1, -2, 0}}},
      {"W", {{2, 1, -3, 0}}},
      {"K", {kind::temperature.dimension}},
      {"kelvin", {kind::temperature.dimension}},
      {"degC", {kind::temperature.dimension}},
      {"rpm", {kind::spin.dimension, 0, 6.0}},
      {"V", {kind::voltage.dimension}},
      {"volt", {kind::voltage.dimension}},
      {"Pa", {kind::pressure.dimension}},
      {"bar", {kind::pressure.dimension, 5}},
      {"psi", {kind::pressure.dimension, 0, 6894.757293168361}},
      {"WC", {{-2, 1, -2, 0}, 0, 9806.65}},  // a column of water, by its height, as in "cm WC"
      {"Pas", {kind::viscosity.dimension}},
      {"P", {kind::viscosity.dimension, -1}},
      {"poise", {kind::viscosity.dimension, -1}},
      {"cp", {kind::viscosity.dimension, -3}},
      {"cps", {kind::viscosity.dimension, -3}},
      {"cPs", {kind::viscosity.dimension, -3}},
      {"CPS", {kind::viscosity.dimension, -3}},
      {"St", {kinematic_viscosity, -4}},
      {"deg", {kind::angle.dimension}},
      {"degree", {kind::angle.dimension}},
      {"rad", {kind::angle.dimension, 0, 45.0 / std::atan(1.0)}}};
  static constexpr std::pair<std::string_view, int> prefixes[] = {
      {"", 0},   {"f", -15}, {"p", -12}, {"n", -9},    {"u", -6},     {"m", -3},     {"c", -2},
      {"d", -1}, {"k", 3},   {"K", 3},   {"nano", -9}, {"micro", -6}, {"milli", -3}, {"centi", -2}};
  for (const auto& [prefix, decade] : prefixes) {
    if (name.substr(0, prefix.size()) != prefix) continue;
    const std::string_view base = name.substr(prefix.size());
    auto found = units.find(base);
    if (found == units.end() && base.size() > 3 && base.back() == 's')
      found = units.find(base.substr(0, base.size() - 1));
    if (found != units.end()) return Unit{found->second.dimension, found->second.decade + decade, found->second.factor};
  }
  return std::nullopt;
}

/// The same text in ASCII, without blanks at its ends. Superscripts become a power, as in "10^-3".
std::string plain(std::string_view text) {
  using Spelling = std::pair<const char*, const char*>;
  static constexpr Spelling spellings[] = {{"\u00B5", "u"},  {"\u03BC", "u"}, {"\u039C", "u"}, {"\u00B7", "*"},
                                           {"\u22C5", "*"},  {"\u2219", "*"}, {"\u2022", "*"}, {"×", "*"},
                                           {"\u2212", "-"},  {"\u2013", "-"}, {"°", "deg"},    {"\u00BA", "deg"},
                                           {"\u02DA", "deg"}};
  static constexpr Spelling superscripts[] = {{"⁻", "-"}, {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"},
                                              {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"}, {"⁸", "8"}, {"⁹", "9"}};
  if (std::all_of(text.begin(), text.end(), [](unsigned char code) { return code < 0x80U; }))
    return std::string(trimmed(text));
  std::string result = with_plain_spaces(text);
  for (const auto& [fancy, ascii] : spellings) result = replaced(result, fancy, ascii);
  for (const auto& [fancy, ascii] : superscripts) result = replaced(result, fancy, fmt::format("^{}\x01", ascii));
  return std::string(trimmed(replaced(replaced(result, "\x01^", ""), "\x01", "")));  // Only a run's first keeps its ^.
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
std::optional<Unit> parse_unit(std::string_view given) {
  constexpr std::size_t longest = 40;
  if (given.size() > longest) return std::nullopt;
  std::string spelled(given);
  if (spelled.rfind("1/", 0) == 0) spelled.erase(0, 1);
  spelled = replaced(spelled, "deg C", "degC");
  for (const char* water : {"WC", "H2O", "h2o", "H₂O", "h₂o"}) spelled = replaced(spelled, water, " WC");
  std::string_view text = spelled;
  Unit product;
  int sign = 1;
  if (text.substr(0, 1) == "-") return std::nullopt;  // It is no separator there.
  while (!text.empty()) {
    if (take(text, " *./()-").find('/') != std::string_view::npos) sign = -1;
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

/// Removes the "^3" of "10^3", or the " x 10^-3" of "1.5 x 10^-3".
void take_power_of_ten(std::string_view& text, Number& number) {
  std::string_view rest = text;
  const bool is_base = number.mantissa == "10" && number.decade == 0 && rest.substr(0, 1) == "^";
  if (!is_base && (trimmed(take(rest, " *x")).size() != 1 || take(rest, digits) != "10")) return;
  const auto decade = take(rest, "^", 1).empty() ? std::nullopt : take_integer(rest, 4);
  if (!decade) return;
  if (is_base) number.mantissa.pop_back();
  number.decade += *decade;
  text = rest;
}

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
  take_power_of_ten(rest, number);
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
  if (!unit) {
    throw InputError(
        fmt::format("the unit {} of {} is not known{}", cited(number->rest), cited(text),
                    number->rest.front() == 'M' ? ": M is too often typed for m, so write millions as 1000 k" : ""));
  }
  if (unit->dimension == kinematic_viscosity && kind.dimension == kind::viscosity.dimension) {
    throw InputError(cited(text) + " is a kinematic viscosity: multiply it by the density");
  }
  if (unit->dimension != kind.dimension)
    throw InputError(fmt::format("the unit of {} is of the wrong kind", cited(text)));
  const std::string shifted = fmt::format("{}e{}", number->mantissa, number->decade + unit->decade);
  double value = std::strtod(shifted.c_str(), nullptr) * unit->factor;
  if (kind.dimension == kind::spin.dimension && !number->rest.empty()) value *= std::atan(1.0) / 45;
  if (kind.dimension == kind::temperature.dimension && number->rest.rfind("deg", 0) == 0) value += 273.15;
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

std::string with_unit(double value, const std::string& unit) {
  if (unit == "m³") return with_prefix(1000 * value, "L");
  const bool takes_prefix = unit == "m" || unit == "s" || (unit == "m/s" && std::abs(value) < 0.1) || unit == "N/m";
  return takes_prefix ? with_prefix(value, unit) : fmt::format("{} {}", rounded(value), unit);
}

std::string spoken(double value, const std::string& unit, const std::string& system) {
  if (system == "SI") return with_unit(value, unit);
  static const std::map<std::string, std::string> names = {
      {"m", " R"}, {"s", " capillary times"}, {"m/s", " R per capillary time"}};
  return rounded(value) + (names.count(unit) > 0 ? names.at(unit) : "");
}

double round_down(double value) {
  const double slack = value * (1 + 1e-9);
  const double decade = std::pow(10.0, std::floor(std::log10(slack)));
  return decade * (slack >= 5 * decade ? 5 : slack >= 2 * decade ? 2 : 1);
}

std::string with_prefix(double value, const std::string& unit) {
  static constexpr std::array<const char*, 9> prefixes = {"p", "n", "µ", "m", "", "k", "M", "G", "T"};
  const bool scalable = value != 0.0 && std::isfinite(value);
  const int thousands = scalable ? static_cast<int>(std::floor(std::log10(std::abs(value) * 1.0005) / 3.0)) : 0;
  const int shift = std::clamp(thousands, -4, 4);
  return fmt::format("{} {}{}", rounded(value / std::pow(1000.0, shift)), prefixes.at(shift + 4), unit);
}

}  // namespace axilb::detail
