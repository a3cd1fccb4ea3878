/// Reads a waveform from a table as spreadsheets and instruments save it.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "axilb/errors.hpp"
#include "case/nozzle/waveform.hpp"
#include "support/quantity.hpp"

namespace axilb::detail {
namespace {

using Cells = std::vector<std::string>;

/// The cells of a line, without their quotes and blanks, and without the empty ones at its end.
Cells cells_of(std::string_view line, char separator) {
  Cells cells(1);
  bool in_quotes = false;
  for (const char letter : line) {
    if (letter == '"') {
      in_quotes = !in_quotes;
    } else if (letter != separator || in_quotes) {
      cells.back() += letter;
    } else if (separator != ' ' || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) cell = std::string(trimmed(cell));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// Whether a cell is a number, with at most a unit behind it.
bool is_quantity(const std::string& cell) {
  const auto unit = unit_after_number(replaced(cell, ",", "."));
  return unit && dimension_of(*unit);
}

/// A spreadsheet's errors, such as #REF! and #N/A, are no remarks.
bool is_remark(const std::string& cell) {
  const bool is_error =
      cell == "#N/A" || (cell.find(' ') == std::string::npos && cell.find_first_of("!?") == cell.size() - 1);
  return cell.substr(0, 1) == "#" && !is_error;
}

bool is_data(const Cells& cells) { return std::count_if(cells.begin(), cells.end(), is_quantity) >= 2; }

/// The separator that turns most lines into rows of numbers. Commas and blanks come last, as cells may hold them.
char separator_of(const std::vector<std::string_view>& lines) {
  constexpr std::size_t looked_at = 1000;
  const auto end = lines.begin() + static_cast<std::ptrdiff_t>(std::min(lines.size(), looked_at));
  char best = ',';
  std::ptrdiff_t most = 0;
  for (const char separator : {';', '\t', '|', ',', ' '}) {
    const auto rows = std::count_if(lines.begin(), end, [&](auto line) { return is_data(cells_of(line, separator)); });
    if (rows > 2 * most) {
      best = separator;
      most = rows;
    }
  }
  return best;
}

/// A column's heading, such as "time (µs)", "t [us]", "t/us", "time in us" or "time_us".
struct Heading {
  std::string name;  ///< in lower case
  std::string unit;
};

Heading parse_heading(const std::string& text) {
  const std::string ascii = replaced(replaced(text, "\uFF08", "("), "\uFF09", ")");  // East Asian brackets
  const std::string_view cell = ascii;
  if (const std::size_t open = cell.find_first_of("(["); open != std::string_view::npos) {
    const std::string_view inside = cell.substr(open + 1, cell.find_last_of(")]") - open - 1);
    return {lower_case(trimmed(cell.substr(0, open))), lower_case(trimmed(inside))};
  }
  for (std::size_t at = 1; at + 1 < cell.size(); ++at) {
    if (std::string_view("_ /,").find(cell[at]) == std::string_view::npos) continue;
    const std::string unit = replaced(replaced(lower_case(trimmed(cell.substr(at + 1))), "_per_", "/"), "_", "/");
    const auto dimension = dimension_of(unit);
    if (dimension == kind::time.dimension || dimension == kind::velocity.dimension) {
      return {lower_case(trimmed(cell.substr(0, at))), unit};
    }
  }
  return {lower_case(cell), ""};
}

bool names_time(const Heading& heading) {
  return heading.name == "t" || heading.name.find("time") != std::string::npos ||
         dimension_of(heading.unit) == kind::time.dimension;
}

bool names_velocity(const Heading& heading) {
  return heading.name == "u" || heading.name == "v" || heading.name.find("velocity") != std::string::npos ||
         heading.name.find("speed") != std::string::npos || dimension_of(heading.unit) == kind::velocity.dimension;
}

class CsvReader {
 public:
  CsvReader(const std::filesystem::path& path, Problems& problems)
      : file_(path.string()), text_(read_text(path)), lines_(split(text_, '\n')), problems_(problems) {}

  Waveform::Line read() {
    const std::size_t known_problems = problems_.count();
    separator_ = separator_of(lines_);
    Waveform::Line line;
    if (read_header()) {
      for (; row_ < lines_.size(); ++row_) read_row(line);
    }
    if (line.size() < 2 && problems_.count() == known_problems) {
      problems_.add(file_ + ": a waveform needs at least two rows of time and velocity, such as 0,0 and 5e-6,6");
    }
    return line;
  }

 private:
  struct Column {
    const char* name;
    QuantityKind kind;
    std::size_t index;
    std::string unit;
  };

  void complain(std::size_t row, const std::string& message) {
    problems_.add(fmt::format("{}:{}: {}", file_, row + 1, message));
  }

  /// Skips titles up to the first row of numbers, and finds the columns. Returns whether the rows can be read.
  bool read_header() {
    std::vector<Heading> headings;
    std::size_t header_row = 0;
    for (; row_ < lines_.size(); ++row_) {
      const Cells cells = cells_of(lines_[row_], separator_);
      if (starts_data(cells, headings)) {
        width_ = std::max({cells.size(), headings.size(), columns_.size()});
        return headings.empty() ? find_columns(row_, std::vector<Heading>(width_)) : find_columns(header_row, headings);
      }
      const std::string_view line = lines_[row_];  // A header may be marked as a remark.
      const std::string_view bare = line.substr(std::min(line.size(), line.find_first_not_of("# ")));
      if (take_as_header(cells_of(bare, separator_), headings)) header_row = row_;
    }
    return false;
  }

  /// A first row with a cell that is empty or wrong must not pass for a title.
  [[nodiscard]] bool starts_data(const Cells& cells, const std::vector<Heading>& headings) const {
    if (std::none_of(cells.begin(), cells.end(), is_quantity) || is_remark(cells[0])) return false;
    const bool has_columns = lines_[row_].find(separator_) != std::string_view::npos;
    const bool is_headed = std::any_of(headings.begin(), headings.end(), names_time) &&
                           std::any_of(headings.begin(), headings.end(), names_velocity);
    return is_data(cells) || is_headed || (has_columns && (cells[0].empty() || is_quantity(cells[0])));
  }

  /// A row of units belongs to the header above it, and a remark does not replace a header that names its columns.
  static bool take_as_header(const Cells& cells, std::vector<Heading>& headings) {
    const auto bare = [](const std::string& cell) {
      return cell.find_first_of("([") == 0 ? parse_heading(cell).unit : lower_case(cell);
    };
    if (cells.size() < 2) return false;
    std::vector<Heading> fresh(cells.size());
    if (std::any_of(cells.begin(), cells.end(),
                    [&](auto& cell) { return dimension_of(bare(cell)) == kind::time.dimension; })) {
      headings.resize(std::max(headings.size(), cells.size()));
      for (std::size_t k = 0; k < cells.size(); ++k) headings[k].unit = bare(cells[k]);
      return true;
    }
    std::transform(cells.begin(), cells.end(), fresh.begin(), parse_heading);
    const auto has_time = [](const auto& row) { return std::any_of(row.begin(), row.end(), names_time); };
    if (has_time(headings) && !has_time(fresh)) return false;
    headings = fresh;
    return true;
  }

  bool find_columns(std::size_t row, std::vector<Heading> headings) {
    const auto only = [&headings](auto test) -> std::optional<std::size_t> {
      if (std::count_if(headings.begin(), headings.end(), test) != 1) return std::nullopt;
      return std::find_if(headings.begin(), headings.end(), test) - headings.begin();
    };
    const bool fits = headings.size() == width_;
    const auto time = only(names_time);
    const auto velocity = only(names_velocity);
    if (fits && time && velocity && time != velocity) {
      columns_[0].index = *time;
      columns_[1].index = *velocity;
    } else if (width_ != 2) {
      complain(row, fmt::format("cannot tell which of {} columns hold time and velocity; {}", width_, advice()));
      return false;
    } else if (time == 1U || (velocity == 0U && !time)) {
      std::swap(columns_[0].index, columns_[1].index);
    }
    bool readable = true;
    for (Column& column : columns_) {
      column.unit = headings[column.index].unit;
      if (column.unit.empty() || dimension_of(column.unit) == column.kind.dimension) continue;
      complain(row, fmt::format("{}: {} is not a unit of {}; write one such as ({})", column.name, cited(column.unit),
                                column.kind.name, column.kind.unit));
      readable = false;
    }
    return readable;
  }

  [[nodiscard]] std::string advice() const {
    return std::string("keep two columns, or head them 'time' and 'velocity'") +
           (separator_ == ',' ? "; with decimal commas, separate the columns by semicolons" : "");
  }

  void read_row(Waveform::Line& line) {
    Cells cells = cells_of(lines_[row_], separator_);
    if (cells.empty() || is_remark(cells[0])) return;
    if (cells.size() > width_) {
      complain(row_, fmt::format("the row has {} cells, not {}; {}", cells.size(), width_, advice()));
      return;
    }
    cells.resize(width_);
    const auto time = read_cell(cells, columns_[0]);
    const auto velocity = read_cell(cells, columns_[1]);
    if (!time || !velocity) return;
    const Waveform::Point point{*time, *velocity};
    if (const std::string objection = objection_to(point, line); !objection.empty()) complain(row_, objection);
    line.push_back(point);
  }

  std::optional<double> read_cell(const Cells& cells, const Column& column) {
    const std::string& cell = cells[column.index];
    try {
      const std::string number = with_decimal_point(cell);
      const bool bare = unit_after_number(number) == "";
      return parse_quantity(bare ? fmt::format("{} {}", number, column.unit) : number, column.kind);
    } catch (const InputError& error) {
      complain(row_, fmt::format("{}: {}; each row needs a time and a velocity, and a remark starts with #",
                                 column.name, cell.empty() ? "the cell is empty" : error.what()));
      return std::nullopt;
    }
  }

  /// A file may use either decimal mark, but one that has both may be grouping thousands with one of them.
  std::string with_decimal_point(const std::string& cell) {
    const std::size_t mark = cell.find_first_of(".,");
    if (mark == std::string::npos) return cell;
    has_point_ = has_point_ || cell.find('.') != std::string::npos;
    has_comma_ = has_comma_ || cell.find(',') != std::string::npos;
    const std::size_t decimals = std::min(cell.find_first_not_of("0123456789", mark + 1), cell.size()) - mark - 1;
    may_group_ = may_group_ || (decimals == 3 && cell.find_first_of("123456789") < mark);
    if (has_point_ && has_comma_ && may_group_) {
      throw InputError(
          fmt::format("{} is ambiguous, as the file's numbers have both points and commas: use one decimal mark, and "
                      "none for thousands",
                      cited(cell)));
    }
    return replaced(cell, ",", ".");
  }

  std::string file_;
  std::string text_;
  std::vector<std::string_view> lines_;
  Problems& problems_;
  char separator_ = ',';
  std::size_t row_ = 0;
  std::size_t width_ = 0;
  std::array<Column, 2> columns_{{{"time", kind::time, 0, ""}, {"velocity", kind::velocity, 1, ""}}};
  bool has_point_ = false;
  bool has_comma_ = false;
  bool may_group_ = false;
};

}  // namespace

Waveform::Line read_waveform_csv(const std::filesystem::path& path, Problems& problems) {
  return CsvReader(path, problems).read();
}

}  // namespace axilb::detail
