/// @file
/// A doubt about a result.
#pragma once

#include <string>
#include <utility>

namespace axilb {

/// A doubt about a result, with its cause and what to do about it.
struct Warning {
  Warning(std::string its_topic, std::string its_cause, std::string its_cure = {})
      : topic(std::move(its_topic)), cause(std::move(its_cause)), cure(std::move(its_cure)) {}

  /// A text alone is its own topic.
  Warning(const std::string& text) : Warning(text, text) {}  // NOLINT(google-explicit-constructor)
  Warning(const char* text) : Warning(text, text) {}         // NOLINT(google-explicit-constructor)

  /// As the user reads it.
  operator std::string() const {
    return cure.empty() ? cause : cause + ": " + cure;
  }  // NOLINT(google-explicit-constructor)

  std::string topic;  ///< a run gives one warning on each; programs should look at this, and not at the text
  std::string cause;
  std::string cure;
};

}  // namespace axilb
