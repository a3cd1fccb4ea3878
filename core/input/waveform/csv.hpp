/// A waveform from a table, as spreadsheets and instruments save it.
#pragma once

#include <filesystem>

#include "input/syntax/text.hpp"
#include "input/waveform/drive.hpp"
#include "input/waveform/waveform.hpp"

namespace axilb::detail {

struct WaveformTable {
  Waveform::Line points;
  std::string description;  ///< the rows, the columns and the units that were read
};

/// Throws as read_text does, and adds all other mistakes to the problems. What it cannot be sure of is a mistake.
WaveformTable read_waveform_csv(const std::filesystem::path& path, const Drive& drive, Problems& problems);

}  // namespace axilb::detail
