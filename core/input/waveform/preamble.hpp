/// The settings that an instrument writes above its table.
#pragma once

#include <optional>
#include <string>

#include "input/waveform/cells.hpp"

namespace axilb::detail {

/// The value of a setting that is named a unit, as in "Vertical Units,V"; or else "".
std::string declared_unit(const Cells& cells);

/// A table may number its rows from 0, and give their times apart.
struct Numbering {
  std::string start;
  std::string increment;
};

/// Finds the names Start and Increment at the end of a line, with their values below them. Takes these cells away,
/// which leaves the table's headings and their units.
std::optional<Numbering> take_numbering(Cells& names, Cells& below);

}  // namespace axilb::detail
