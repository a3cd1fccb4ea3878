/// The few shapes of JSON that axilb writes and reads. Bytes that are not UTF-8 are written as U+FFFD.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "axilb/table.hpp"

namespace axilb::detail {

using Dictionary = std::map<std::string, std::string>;
using Words = std::vector<std::string>;

/// NaN is written as null. Of two entries with the same key, the first holds.
std::string to_json(const Summary& summary);
std::string to_json(const Dictionary& dictionary);
std::string to_json(const Words& words);

/// These throw FileError if the text is of another shape.
Dictionary dictionary_from_json(const std::string& text);
Words words_from_json(const std::string& text);

/// ParaView's index of a time series, from the files' names and times, with further keys of ours.
std::string series_json(const std::vector<std::pair<std::string, double>>& files, const Summary& about);

}  // namespace axilb::detail
