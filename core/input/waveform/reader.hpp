/// A waveform in a case file, in any of its forms.
#pragma once

#include "input/syntax/section.hpp"
#include "input/waveform/csv.hpp"

namespace axilb::detail {

struct GivenWaveform {
  Waveform waveform;
  std::string source;  ///< what it was read from
};

/// Reads the file that the key names.
WaveformTable read_table(Section& section, const std::string& key, const Drive& drive);

/// Reads the key, and `repeat` and `period` beside it.
GivenWaveform read_waveform(Section& section, const std::string& key, const Drive& drive);

}  // namespace axilb::detail
