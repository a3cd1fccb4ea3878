/// @file
/// An app's command line. Each flag writes to a variable, whose value beforehand is the default.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "axilb/range.hpp"

namespace axilb::detail {

struct Parameter;

struct FlagRecord {
  enum class Kind { single, repeated, toggle, positional };

  std::string name;  ///< with its dashes
  std::string help;
  std::string placeholder;  ///< stands for the value in --help
  Kind kind = Kind::single;
  std::function<void(const std::string&)> assign;  ///< throws InputError
  std::function<std::string()> show;               ///< the variable's value, or "" if it has none
  std::vector<std::string> excluded{};
  bool is_setting = true;
  bool given = false;
  std::string preset{};  ///< what it showed before the arguments were parsed
};

}  // namespace axilb::detail

namespace axilb::app {

/// The words that a flag allows, and what each stands for.
template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

/// A flag that has been declared. Its methods can be chained.
struct Flag : detail::FlagRecord {
  /// Refuses this flag together with another.
  Flag& excludes(const std::string& other);

  /// Says that the flag does not change the solution, so that it may differ on `--restart`.
  Flag& not_a_setting();
};

/// Declares flags, and parses them into variables, which must outlive this object. A std::optional stays empty unless
/// its flag is given.
///
///     flags.number("--radius", radius_, Range::at_least(4), "The drop's radius, in cells");
///     flags.number("--tau", tau_, Range::above(0.5), "The relaxation time").excludes("--ohnesorge");
///     flags.choice<Forcing>("--forcing", forcing_, {{"shan-chen", Forcing::shan_chen}, {"guo", Forcing::guo}}, "...");
class Flags {
 public:
  /// A number within the range. The name has its dashes.
  Flag& number(const std::string& name, double& target, Range range, const std::string& help);
  /// The same without a default.
  Flag& number(const std::string& name, std::optional<double>& target, Range range, const std::string& help);

  /// A whole number within the range.
  Flag& integer(const std::string& name, int& target, Range range, const std::string& help);
  /// The same without a default.
  Flag& integer(const std::string& name, std::optional<int>& target, Range range, const std::string& help);
  /// The same for a large one, such as a step.
  Flag& integer(const std::string& name, std::optional<std::int64_t>& target, Range range, const std::string& help);

  /// A time in seconds, given as 90, 90s, 30m, 12h, MM:SS or H:MM:SS.
  Flag& duration(const std::string& name, std::optional<double>& target, const std::string& help);

  /// One of some words. The target is a Value or a std::optional<Value>, and Value needs `==`.
  template <class Value, class Target>
  Flag& choice(const std::string& name, Target& target, const Choices<Value>& choices, const std::string& help) {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& entry : choices) words.push_back(entry.first);
    const auto select = [&target, choices](std::size_t index) { target = choices[index].second; };
    const auto show = [&target, choices] {
      const auto found = std::find_if(choices.begin(), choices.end(), [&](auto& one) { return target == one.second; });
      return found == choices.end() ? std::string() : found->first;
    };
    return one_of(name, words, select, show, help);
  }

  /// A flag without a value, which sets its target to true.
  Flag& toggle(const std::string& name, bool& target, const std::string& help);

  /// Any text. The placeholder stands for it in `--help`.
  Flag& text(const std::string& name, std::string& target, const std::string& placeholder, const std::string& help);

  /// A flag that may be given many times, with one value each time.
  Flag& repeated(const std::string& name, std::vector<std::string>& target, const std::string& placeholder,
                 const std::string& help);

  /// A required argument that follows no flag. Its name has no dashes.
  Flag& positional(const std::string& name, std::string& target, const std::string& help);

  /// For axilb's own use: the flag of a fluid's parameter.
  Flag& parameter(const detail::Parameter& parameter, const std::string& help);

  /// Sets the variables from the arguments, the program's name left out. Throws InputError.
  void parse(const std::vector<std::string>& arguments);

  /// Whether the parsed arguments held this flag.
  [[nodiscard]] bool given(const std::string& name) const;

  /// Leaves a flag out of the settings, because other flags have made its default meaningless.
  void mark_unused(const std::string& name);

  /// The present values of the flags that are settings and in use, by the flags' names.
  [[nodiscard]] std::map<std::string, std::string> settings() const;

  /// What settings() would be if no flag had been given.
  [[nodiscard]] std::map<std::string, std::string> defaults() const;

  /// The text for `--help`.
  [[nodiscard]] std::string help(const std::string& program, const std::string& purpose) const;

 private:
  Flag& one_of(const std::string& name, const std::vector<std::string>& words,
               const std::function<void(std::size_t)>& select, const std::function<std::string()>& show,
               const std::string& help);
  Flag& add(detail::FlagRecord record);

  std::deque<Flag> flags_;
};

}  // namespace axilb::app
