#include "input/waveform/cells.hpp"

#include <csv.h>

#include <algorithm>

#include "support/quantity.hpp"
#include "support/require.hpp"
#include "support/strings.hpp"

namespace axilb::detail {
namespace {

/// The place of a number's first mark, and whether one to three digits stand before it and just three behind.
std::pair<std::size_t, bool> first_mark(const std::string& cell) {
  const std::size_t start = cell.find_first_not_of("+-\u2212");
  const std::size_t mark = cell.find_first_not_of("0123456789", start);
  if (mark == std::string::npos || (cell[mark] != '.' && cell[mark] != ',')) return {std::string::npos, false};
  const std::size_t end = std::min(cell.find_first_not_of("0123456789", mark + 1), cell.size());
  const bool has_exponent = cell.find_first_of("eE", end) == end;
  return {mark, mark > start && mark - start <= 3 && cell[start] != '0' && end - mark == 4 && !has_exponent};
}

}  // namespace

Cells cells_of(std::string_view line, char separator) {
  Cells cells;
  const auto add = [](void* text, std::size_t size, void* list) {
    static_cast<Cells*>(list)->emplace_back(trimmed({static_cast<const char*>(text), size}));
  };
  csv_parser parser{};
  csv_init(&parser, 0);
  csv_set_delim(&parser, separator);
  csv_parse(&parser, line.data(), line.size(), add, nullptr, &cells);
  csv_fini(&parser, add, nullptr, &cells);
  csv_free(&parser);
  if (separator == ' ') cells.erase(std::remove(cells.begin(), cells.end(), ""), cells.end());
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

bool is_quantity(const std::string& cell) {
  const auto unit = unit_after_number(replaced(cell, ",", "."));
  return unit && dimension_of(*unit);
}

char separator_of(const std::vector<std::string_view>& lines) {
  constexpr std::size_t looked_at = 1000;
  const auto end = lines.begin() + static_cast<std::ptrdiff_t>(std::min(lines.size(), looked_at));
  char best = ',';
  std::ptrdiff_t most = 0;
  for (const char separator : cell_separators) {
    const auto rows = std::count_if(lines.begin(), end, [&](std::string_view line) {
      const Cells cells = cells_of(line, separator);
      return std::count_if(cells.begin(), cells.end(), is_quantity) >= 2;
    });
    if (rows > 2 * most) {
      best = separator;
      most = rows;
    }
  }
  return best;
}

void DecimalMarks::note(const std::string& cell) {
  const auto [mark, may_group] = first_mark(cell);
  if (mark == std::string::npos) return;
  if (seen_.find(cell[mark]) == std::string::npos) seen_ += cell[mark];
  if (!may_group && proven_.find(cell[mark]) == std::string::npos) proven_ += cell[mark];
}

std::string DecimalMarks::with_point(const std::string& cell) const {
  const auto [mark, may_group] = first_mark(cell);
  const bool is_settled = seen_.size() == 1 && (!proven_.empty() || (seen_ == "." && separator_ == ','));
  require(!may_group || is_settled,
          "{} is ambiguous, as its mark may stand for decimals or for thousands: write no mark for thousands, or "
          "add a fourth decimal",
          cited(cell));
  return replaced(cell, ",", ".");
}

}  // namespace axilb::detail
