#include "axilb/app/flags.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <cmath>

#include "axilb/errors.hpp"
#include "cli/options.hpp"
#include "support/numbers.hpp"
#include "support/strings.hpp"

namespace axilb::app {
namespace {

using detail::exact_text;
using detail::joined;

/// Beyond this, a double no longer holds every whole number.
constexpr double largest_count = 9e15;

/// The values that a numeric flag takes.
struct Allowed {
  Range range;
  bool whole = false;
  double limit = std::numeric_limits<double>::infinity();  ///< of the variable's type

  [[nodiscard]] bool contains(double value) const {
    return range.contains(value) && (!whole || value == std::trunc(value));
  }

  [[nodiscard]] double read(const std::string& name, const std::string& text) const {
    const std::optional<double> value = detail::to_number(text);
    Allowed allowed = *this;
    if (value && *value > limit) allowed.range.high = std::min(range.high, limit);
    if (value && *value < -limit) allowed.range.low = std::max(range.low, -limit);
    if (value && allowed.contains(*value)) return *value;
    const std::string limits = allowed.range.text();
    refuse_value(name, text,
                 (whole ? "a whole number" : "a finite number") + (limits.empty() ? limits : ", " + limits));
  }
};

template <class Number>
std::string text_of(Number value) {
  return exact_text(static_cast<double>(value));
}

template <class Number>
std::string text_of(const std::optional<Number>& value) {
  return value ? text_of(*value) : "";
}

template <class Number, class Target>
detail::FlagRecord numeric(const std::string& name, Target& target, Range range, const std::string& help) {
  Allowed values{range, std::is_integral_v<Number>};
  if (values.whole) values.limit = std::min(largest_count, static_cast<double>(std::numeric_limits<Number>::max()));
  const std::string bounds = range.text();
  return {name,
          bounds.empty() ? help : fmt::format("{} ({})", help, bounds),
          values.whole ? "N" : "X",
          Flag::Kind::single,
          [&target, values, name](const std::string& text) { target = static_cast<Number>(values.read(name, text)); },
          [&target] { return text_of(target); }};
}

std::optional<double> seconds_in(const std::string& text) {
  if (text.empty() || std::count(text.begin(), text.end(), ':') > 2 || text.back() == ':') return std::nullopt;
  for (const auto& [letter, unit] : {std::pair('s', 1.0), std::pair('m', 60.0), std::pair('h', 3600.0)}) {
    const auto amount = detail::to_number(text.substr(0, text.size() - 1));
    if (amount && text.back() == letter) return *amount * unit;
  }
  double seconds = 0.0;
  for (const std::string& part : CLI::detail::split(text, ':')) {
    const auto amount = detail::to_number(part);
    if (!amount || *amount < 0) return std::nullopt;
    seconds = 60.0 * seconds + *amount;
  }
  return seconds;
}

/// CLI11 splits the arguments and lays out the help. The values reach the flags as text.
void declare(CLI::App& parser, const std::deque<Flag>& flags) {
  for (const Flag& flag : flags) {
    if (flag.kind == Flag::Kind::toggle) {
      parser.add_flag(flag.name, flag.help)->disable_flag_override();
      continue;
    }
    const std::string preset = flag.show();
    const std::string help = preset.empty() ? flag.help : fmt::format("{} [{}]", flag.help, preset);
    CLI::Option* option = parser.add_option(flag.name, CLI::callback_t(), help)->type_name(flag.placeholder);
    if (flag.kind == Flag::Kind::positional) {
      option->required();
    } else {
      option->take_all();
    }
  }
}

void assign(Flag& flag, const std::vector<std::string>& values) {
  for (const std::string& value : values) {
    if (value.rfind("--", 0) == 0)
      throw InputError(fmt::format("{} needs a value, but {} follows it", flag.name, value));
    if (flag.kind == Flag::Kind::single && value != values.front()) {
      throw InputError(fmt::format("{} is given as both {} and {}; keep one", flag.name, values.front(), value));
    }
    flag.assign(value);
    flag.given = true;
  }
}

bool excludes(const Flag& flag, const Flag& other) {
  return std::count(flag.excluded.begin(), flag.excluded.end(), other.name) > 0;
}

}  // namespace

void refuse_value(const std::string& name, const std::string& value, const std::string& allowed) {
  throw InputError(fmt::format("{} {} is not allowed: it must be {}", name, value.empty() ? "''" : value, allowed));
}

Flag& Flag::excludes(const std::string& other) {
  excluded.push_back(other);
  return *this;
}

Flag& Flag::not_a_setting() {
  is_setting = false;
  return *this;
}

Flag& Flags::number(const std::string& name, double& target, Range range, const std::string& help) {
  return add(numeric<double>(name, target, range, help));
}

Flag& Flags::number(const std::string& name, std::optional<double>& target, Range range, const std::string& help) {
  return add(numeric<double>(name, target, range, help));
}

Flag& Flags::integer(const std::string& name, int& target, Range range, const std::string& help) {
  return add(numeric<int>(name, target, range, help));
}

Flag& Flags::integer(const std::string& name, std::optional<int>& target, Range range, const std::string& help) {
  return add(numeric<int>(name, target, range, help));
}

Flag& Flags::integer(const std::string& name, std::optional<std::int64_t>& target, Range range,
                     const std::string& help) {
  return add(numeric<std::int64_t>(name, target, range, help));
}

Flag& Flags::duration(const std::string& name, std::optional<double>& target, const std::string& help) {
  const std::string forms = "seconds, or as in 30m, 12h or 11:50:00";
  const auto store = [&target, name, forms](const std::string& value) {
    target = seconds_in(value);
    if (!target || *target <= 0) refuse_value(name, value, "a time above 0, in " + forms);
  };
  return add({name, fmt::format("{} ({})", help, forms), "TIME", Flag::Kind::single, store,
              [&target] { return text_of(target); }});
}

Flag& Flags::toggle(const std::string& name, bool& target, const std::string& help) {
  return add({name, help, "", Flag::Kind::toggle, [&target](const std::string& /*value*/) { target = true; },
              [&target] { return std::string(target ? "true" : "false"); }});
}

Flag& Flags::text(const std::string& name, std::string& target, const std::string& placeholder,
                  const std::string& help) {
  const auto store = [&target, name](const std::string& value) {
    if (value.empty()) throw InputError(name + " must not be empty");
    target = value;
  };
  return add({name, help, placeholder, Flag::Kind::single, store, [&target] { return target; }});
}

Flag& Flags::repeated(const std::string& name, std::vector<std::string>& target, const std::string& placeholder,
                      const std::string& help) {
  return add({name, help, placeholder, Flag::Kind::repeated,
              [&target](const std::string& value) { target.push_back(value); },
              [&target] { return joined(target, "; "); }});
}

Flag& Flags::positional(const std::string& name, std::string& target, const std::string& help) {
  Flag& flag = text(name, target, "", help);
  flag.kind = Flag::Kind::positional;
  return flag;
}

Flag& Flags::one_of(const std::string& name, const std::vector<std::string>& words,
                    const std::function<void(std::size_t)>& select, const std::function<std::string()>& show,
                    const std::string& help) {
  const auto choose = [name, words, select](const std::string& value) {
    const auto found = std::find(words.begin(), words.end(), value);
    if (found == words.end()) refuse_value(name, value, "one of " + joined(words, ", "));
    select(static_cast<std::size_t>(found - words.begin()));
  };
  return add({name, help, joined(words, "|"), Flag::Kind::single, choose, show});
}

Flag& Flags::parameter(const detail::Parameter& parameter, const std::string& help) {
  if (parameter.number != nullptr) return number(flag_for(parameter), *parameter.number, parameter.range, help);
  return one_of(
      flag_for(parameter), parameter.words, parameter.choose, [parameter] { return parameter.text(); }, help);
}

Flag& Flags::add(detail::FlagRecord record) {
  record.preset = record.show();
  return flags_.emplace_back(Flag{std::move(record)});
}

void Flags::parse(const std::vector<std::string>& arguments) {
  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras();
  declare(parser, flags_);
  try {
    parser.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see --help");
  }
  for (Flag& flag : flags_) assign(flag, parser.get_option(flag.name)->results());
  for (const std::string& extra : parser.remaining()) {
    if (extra != "--") throw InputError(fmt::format("unknown argument '{}'; --help lists the flags", extra));
  }
  for (const Flag& flag : flags_) {
    for (const Flag& other : flags_) {
      if (flag.given && other.given && excludes(flag, other)) {
        throw InputError(fmt::format("{} {} and {} {} contradict each other; give only one of them", flag.name,
                                     flag.show(), other.name, other.show()));
      }
    }
  }
}

bool Flags::given(const std::string& name) const {
  return std::any_of(flags_.begin(), flags_.end(), [&](const Flag& flag) { return flag.given && flag.name == name; });
}

void Flags::mark_unused(const std::string& name) {
  for (Flag& flag : flags_) flag.is_setting = flag.is_setting && flag.name != name;
}

std::map<std::string, std::string> Flags::settings() const {
  std::map<std::string, std::string> values;
  for (const Flag& flag : flags_) {
    const auto replaces = [&](const Flag& other) {
      return other.given && (excludes(flag, other) || excludes(other, flag));
    };
    const bool is_unused = std::any_of(flags_.begin(), flags_.end(), replaces);
    if (flag.is_setting && !is_unused && !flag.show().empty()) values[flag.name] = flag.show();
  }
  return values;
}

std::map<std::string, std::string> Flags::defaults() const {
  std::map<std::string, std::string> values;
  for (const Flag& flag : flags_) {
    const std::string value = flag.given ? flag.preset : flag.show();
    if (!value.empty()) values[flag.name] = value;
  }
  return values;
}

std::string Flags::help(const std::string& program, const std::string& purpose) const {
  CLI::App parser(purpose, program);
  parser.set_help_flag("-h,--help", "Print this help");
  declare(parser, flags_);
  return parser.help();
}

}  // namespace axilb::app
