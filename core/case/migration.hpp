/// Cases of an older format. They are rewritten in memory, so that the reader knows only the newest.
#pragma once

#include <optional>
#include <string>

#include "input/syntax/document.hpp"

namespace axilb::detail {

/// Brings the document up to date. Returns a warning that says what this changes, if it was old.
std::optional<std::string> migrate_case(Entry& document);

}  // namespace axilb::detail
