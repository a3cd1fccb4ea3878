#include "input/waveform/preamble.hpp"

#include "support/strings.hpp"

namespace axilb::detail {

std::string declared_unit(const Cells& cells) {
  if (cells.size() != 2) return "";
  const std::string name = lower_case(cells[0]);
  const std::string last_word = name.substr(name.find_last_of(" _") + 1);
  return name[0] != '#' && (last_word == "unit" || last_word == "units") && last_word != name ? cells[1] : "";
}

std::optional<Numbering> take_numbering(Cells& names, Cells& below) {
  if (names.size() < 4 || below.size() != names.size()) return std::nullopt;
  const std::size_t width = names.size() - 2;
  if (lower_case(names[width]) != "start" || lower_case(names[width + 1]) != "increment") return std::nullopt;
  const Numbering numbering{below[width], below[width + 1]};
  names.resize(width);
  below.resize(width);
  return numbering;
}

}  // namespace axilb::detail
