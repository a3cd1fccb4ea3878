/// Numbers as text, whatever the locale.
#pragma once

#include <optional>
#include <string>

namespace axilb::detail {

/// The shortest text that reads back as the same number.
std::string exact_text(double value);

/// The finite number that the whole text spells, if it does.
std::optional<double> to_number(const std::string& text);

}  // namespace axilb::detail
