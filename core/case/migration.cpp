#include "case/migration.hpp"

#include <algorithm>

#include "support/numbers.hpp"
#include "support/strings.hpp"

namespace axilb::detail {

// Each key of format 1 is one of format 2 as well. What differs is the model, and some defaults.
std::optional<std::string> migrate_case(Entry& document) {
  const auto format = std::find_if(document.items.begin(), document.items.end(),
                                   [](const Entry& item) { return item.key == "format"; });
  if (format == document.items.end() || to_number(std::string(trimmed(format->text))) != 1.0) return std::nullopt;
  format->text = "2";

  const auto names = [&](const char* table, const char* key) {
    return document.find(table) != nullptr && document.find(table)->find(key) != nullptr;
  };
  std::string changes =
      "the case has format 1, and is read as format 2: it runs the two-fluid model, so its results differ from those "
      "of earlier releases. The gas is ";
  changes += document.find("gas") != nullptr ? "that of [gas]" : "air";
  changes += ", and no longer the liquid's vapour. ";
  if (document.find("inlet") != nullptr && document.find("solid") != nullptr && !names("inlet", "exit"))
    changes += "The bore's exit is the end of its last narrow section, and moves if there is a chamber or a chamfer. ";
  if (names("resolution", "cells_per_radius") || names("resolution", "cell_size"))
    changes += "Its [resolution] stays, though this model needs fewer cells. ";
  return changes + "Write format = 2 in the case to accept this";
}

}  // namespace axilb::detail
