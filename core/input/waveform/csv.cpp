#include "input/waveform/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

#include "axilb/errors.hpp"
#include "input/waveform/cells.hpp"
#include "input/waveform/heading.hpp"
#include "input/waveform/preamble.hpp"
#include "support/quantity.hpp"

namespace axilb::detail {
namespace {

using Headings = std::vector<Heading>;

/// A spreadsheet's errors, such as #REF! and #N/A, are no remarks.
bool is_remark(const Cells& cells) {
  if (cells.empty() || cells[0].substr(0, 1) != "#") return false;
  const std::string& cell = cells[0];
  return cell != "#N/A" && (cell.find(' ') != std::string::npos || cell.find_first_of("!?") != cell.size() - 1);
}

/// The only column of this kind.
std::optional<std::size_t> column_of(const Headings& headings, Heading::Kind kind) {
  const auto is_of_kind = [kind](const Heading& heading) { return heading.kind == kind; };
  if (std::count_if(headings.begin(), headings.end(), is_of_kind) != 1) return std::nullopt;
  return std::find_if(headings.begin(), headings.end(), is_of_kind) - headings.begin();
}

int known_columns(const Headings& headings) {
  return (column_of(headings, Heading::Kind::time) ? 1 : 0) + (column_of(headings, Heading::Kind::value) ? 1 : 0);
}

/// Between blanks, a unit in brackets belongs to the word before it.
Headings headings_of(std::string_view line, char separator, const Drive& drive) {
  Headings headings;
  for (const std::string& cell :
       cells_of(line.substr(std::min(line.size(), line.find_first_not_of("# "))), separator)) {
    if (separator == ' ' && !headings.empty() && cell.find_first_of("([") == 0) {
      headings.back() = read_heading(headings.back().text + " " + cell, drive);
    } else {
      headings.push_back(read_heading(cell, drive));
    }
  }
  return headings;
}

class CsvReader {
 public:
  CsvReader(const std::filesystem::path& path, const Drive& drive, Problems& problems)
      : file_(path.string()),
        text_(read_text(path)),
        lines_(split(text_, '\n')),
        separator_(separator_of(lines_)),
        marks_(separator_),
        drive_(drive),
        problems_(problems) {}

  WaveformTable read() {
    const std::size_t known_problems = problems_.count();
    std::size_t first = 0;
    for (bool is_headed = false; first < lines_.size() && !starts_data(first, is_headed); ++first)
      is_headed = is_headed || known_columns(headings_of(lines_[first], separator_, drive_)) == 2;

    Waveform::Line line;
    if (first < lines_.size()) {
      Cells names = first > 0 ? cells_in(first - 1) : Cells();
      Cells units = cells_in(first);
      if (const auto numbering = take_numbering(names, units)) {
        line = read_numbered_rows(first + 1, names, units, *numbering);
      } else if (read_header(first)) {
        line = read_rows(first);
      }
    }
    const std::size_t rows = line.size();
    if (drive_ == drive::tension) {
      std::stable_sort(line.begin(), line.end(), [](const auto& a, const auto& b) { return a.time < b.time; });
      if (!line.empty() && line.front().time < 0)
        problems_.add(fmt::format("{}: an age is negative; give the surface's ages", file_));
    }
    if (problems_.count() == known_problems) start_at_zero(line);
    if (line.size() < 2 && problems_.count() == known_problems && drive_ != drive::tension)
      problems_.add(fmt::format("{}: a waveform needs at least two rows of time and {}, such as 0,0 and 5e-6,6", file_,
                                drive_.name));
    return {line, fmt::format("{} rows of {}: {}, and {}", rows, file_, columns_[0].description(),
                              columns_[1].description())};
  }

 private:
  struct Column {
    const char* name;
    QuantityKind kind;
    std::size_t index;
    std::string unit{};
    std::string declared{};  ///< the unit that the settings above the table give it
    std::string doubt{};     ///< why a number without a unit of its own cannot be read

    [[nodiscard]] std::string description() const {
      return fmt::format("the {} from column {} in {}", name, index + 1, unit.empty() ? kind.unit : unit);
    }
  };

  [[nodiscard]] Cells cells_in(std::size_t row) const { return cells_of(lines_[row], separator_); }
  [[nodiscard]] std::string at(std::size_t row, const std::string& message) const {
    return fmt::format("{}:{}: {}", file_, row + 1, message);
  }

  /// A first row with a cell that is empty or wrong must not pass for a title.
  [[nodiscard]] bool starts_data(std::size_t row, bool is_headed) const {
    const Cells cells = cells_in(row);
    const auto numbers = std::count_if(cells.begin(), cells.end(), is_quantity);
    if (numbers == 0 || is_remark(cells)) return false;
    const bool has_columns = lines_[row].find(separator_) != std::string_view::npos;
    return numbers >= 2 || is_headed || (has_columns && (cells[0].empty() || is_quantity(cells[0])));
  }

  /// A line's headings. They may have another separator than the numbers, if that gives the right count.
  [[nodiscard]] Headings best_headings(std::size_t row) const {
    Headings best = headings_of(lines_[row], separator_, drive_);
    if (separator_ == ' ' && best.size() != width_) best.clear();
    const auto consider = [&](Headings other) {
      if (other.size() == width_ && known_columns(other) > known_columns(best)) best = std::move(other);
    };
    for (const char separator : cell_separators) consider(headings_of(lines_[row], separator, drive_));
    Headings aligned = headings_of(replaced(lines_[row], "  ", "\t"), '\t', drive_);
    aligned.erase(std::remove_if(aligned.begin(), aligned.end(), [](const Heading& one) { return one.text.empty(); }),
                  aligned.end());
    if (best.size() < 2 && aligned.size() == width_) best = aligned;
    consider(aligned);
    return best.size() < 2 ? Headings() : best;
  }

  /// The header is the last line of several cells before the numbers, and may have a row of units below it. A remark
  /// counts only if there is no such line, and if it names a column. Returns whether the rows can be read.
  bool read_header(std::size_t first) {
    width_ = std::max<std::size_t>(2, cells_in(first).size());
    Headings headings;
    std::size_t header = first;
    std::size_t unit_row = first;
    bool is_firm = false;
    for (std::size_t row = 0; row < first; ++row) {
      if (const std::string unit = declared_unit(cells_in(row)); !unit.empty()) {
        declare(unit);
        continue;
      }
      Headings found = best_headings(row);
      const bool is_aside = is_remark(cells_in(row));
      const auto is_unit = [this](const Heading& one) {
        return one.text.empty() || one.text == "-" || !unit_alone(one.text, drive_).empty();
      };
      if (found.empty() || (is_aside && (known_columns(found) == 0 || (is_firm && known_columns(headings) > 0))))
        continue;
      if (std::all_of(found.begin(), found.end(), is_unit) && found.size() == headings.size()) {
        for (std::size_t k = 0; k < found.size(); ++k) add_unit(headings[k], unit_alone(found[k].text, drive_));
        unit_row = row;
      } else if (!is_aside || known_columns(found) >= known_columns(headings)) {
        headings = std::move(found);
        header = row;
        is_firm = !is_aside;
      }
    }
    if (!find_columns(header, headings)) return false;
    for (std::size_t row = 0; row < first; ++row) {
      if (row == header || row == unit_row || !declared_unit(cells_in(row)).empty()) continue;
      const std::string hint = hint_in(lines_[row], drive_);
      for (Column& column : columns_) {
        if (hint.empty() || !column.unit.empty() || !column.doubt.empty()) continue;
        column.doubt = at(row, fmt::format("this line speaks of {}, and the {}'s column names no unit; {}", cited(hint),
                                           column.name, how_to_head()));
      }
    }
    return true;
  }

  void add_unit(Heading& heading, const std::string& unit) const {
    if (!unit.empty() && unit != heading.unit)
      heading = read_heading(fmt::format("{} ({})", heading.text, unit), drive_);
  }

  /// What is no unit of time is the drive's. Two different ones make none that is known.
  void declare(const std::string& cell) {
    const std::string known = unit_alone(cell, drive_);
    const std::string& unit = known.empty() ? cell : known;
    std::string& declared = columns_[dimension_of(unit) == kind::time.dimension ? 0 : 1].declared;
    declared = declared.empty() || declared == unit ? unit : declared + " or " + unit;
  }

  bool find_columns(std::size_t row, Headings headings) {
    if (!headings.empty()) width_ = headings.size();
    const auto time = column_of(headings, Heading::Kind::time);
    const auto value = column_of(headings, Heading::Kind::value);
    if (width_ != 2 && !(time && value)) {
      problems_.add(at(row, fmt::format("cannot tell which of {} columns hold the time and the {}; {}", width_,
                                        drive_.name, advice())));
      return false;
    }
    columns_[0].index = time.value_or(value == 0U ? 1 : 0);
    columns_[1].index = value.value_or(1 - columns_[0].index);
    for (Column& column : columns_) {
      column.unit = column.declared;
      if (headings.empty()) continue;
      Heading& heading = headings[column.index];
      if (heading.unit.empty()) add_unit(heading, column.declared);
      const bool is_time = &column == columns_.data();
      const bool is_understood = heading.kind == (is_time ? Heading::Kind::time : Heading::Kind::value);
      column.unit = is_understood ? heading.unit : "";
      if (is_understood) continue;
      const char* const remark = is_time ? ". Each time is an instant, so add up any durations first"
                                 : drive_ == drive::velocity
                                     ? ". A voltage belongs in [printhead], and a pressure in inlet.pressure"
                                     : "";
      column.doubt = at(row, fmt::format("{} is not understood as the heading of {}; {}{}", cited(heading.text),
                                         column.kind.name, how_to_head(), remark));
      if (is_time) {  // Even cells that carry their units may be durations.
        problems_.add(column.doubt);
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] std::string how_to_head() const {
    return fmt::format("head the columns 'time (us)' and '{} ({})', with their own units", drive_.name,
                       drive_.kind.unit);
  }

  [[nodiscard]] std::string advice() const {
    return fmt::format("keep two columns, or {}{}", how_to_head(),
                       separator_ == ',' ? "; with decimal commas, separate the columns by semicolons" : "");
  }

  Waveform::Line read_rows(std::size_t first) {
    std::vector<std::pair<std::size_t, std::array<std::string, 2>>> rows;
    for (std::size_t row = first; row < lines_.size(); ++row) {
      Cells cells = cells_in(row);
      if (cells.empty() || is_remark(cells)) continue;
      if (cells.size() > width_) {
        problems_.add(at(row, fmt::format("the row has {} cells, not {}; {}", cells.size(), width_, advice())));
        continue;
      }
      cells.resize(width_);
      rows.push_back({row, {cells[columns_[0].index], cells[columns_[1].index]}});
      for (const std::string& cell : rows.back().second) marks_.note(cell);
    }
    Waveform::Line line;
    for (const auto& [row, cells] : rows) {
      for (std::size_t k = 0; k < cells.size(); ++k) {
        if (columns_[k].doubt.empty() || !is_bare(cells[k]) || cells[k] == "0") continue;
        problems_.add(columns_[k].doubt);
        return {};
      }
      const auto time = read_cell(row, cells[0], columns_[0]);
      const auto value = read_cell(row, cells[1], columns_[1]);
      if (!time || !value) continue;
      if (const std::string objection = objection_to({*time, *value}, line);
          !objection.empty() && drive_ != drive::tension)
        problems_.add(at(row, objection));
      line.push_back({*time, *value});
    }
    return line;
  }

  /// The rows' numbers are read as if they were seconds, and then turned into their times.
  Waveform::Line read_numbered_rows(std::size_t first, const Cells& names, const Cells& units,
                                    const Numbering& numbering) {
    Headings headings = {read_heading("time (s)", drive_)};
    for (std::size_t k = 1; k < names.size(); ++k) {
      headings.push_back(read_heading(names[k], drive_));
      add_unit(headings.back(), units[k]);
    }
    if (!find_columns(first - 2, headings)) return {};
    const std::size_t known_problems = problems_.count();
    marks_.note(numbering.start);
    marks_.note(numbering.increment);
    Waveform::Line line = read_rows(first);
    const auto start = read_cell(first - 1, numbering.start, columns_[0]);
    const auto increment = read_cell(first - 1, numbering.increment, columns_[0]);
    if (!start || !increment || problems_.count() > known_problems) return {};
    for (std::size_t k = 0; k < line.size(); ++k) {
      if (line[k].time != static_cast<double>(k) || *increment <= 0) {
        problems_.add(at(first - 1,
                         "with a Start and an Increment, the rows must be numbered 0, 1, 2 and so on, and "
                         "the increment be positive; or else " +
                             how_to_head()));
        return {};
      }
      line[k].time = *start + *increment * static_cast<double>(k);
    }
    columns_[0].unit = "steps of " + with_prefix(*increment, "s");
    return line;
  }

  static bool is_bare(const std::string& cell) { return unit_after_number(replaced(cell, ",", ".")) == ""; }

  std::optional<double> read_cell(std::size_t row, const std::string& cell, const Column& column) {
    try {
      const std::string number = marks_.with_point(cell);
      return parse_quantity(is_bare(cell) ? fmt::format("{} {}", number, column.unit) : number, column.kind);
    } catch (const InputError& error) {
      problems_.add(at(row, fmt::format("{}: {}; each row needs a time and a {}, and a remark starts with #",
                                        column.name, cell.empty() ? "the cell is empty" : error.what(), drive_.name)));
      return std::nullopt;
    }
  }

  /// An oscilloscope saves what came before its trigger too. That is left out, if it rests at one level.
  void start_at_zero(Waveform::Line& line) {
    constexpr double noise = 0.05;
    if (line.empty() || line.front().time >= 0) return;
    const Waveform whole({line}, {});
    const auto first =
        std::find_if(line.begin(), line.end(), [](const Waveform::Point& point) { return point.time >= 0; });
    const auto add = [](double sum, const Waveform::Point& point) { return sum + point.value; };
    const double level = std::accumulate(line.begin(), first, 0.0, add) / static_cast<double>(first - line.begin());
    double swing = 0.0;
    for (const Waveform::Point& point : line) swing = std::max(swing, std::abs(point.value - level));
    const double quiet = noise * (swing + 1e-9 * std::abs(level));  // The mean is rounded.
    const auto moves = [=](const Waveform::Point& point) { return std::abs(point.value - level) > quiet; };
    // A head feels only the changes of its voltage, so it would miss an edge that ends at time 0.
    const bool may_jump = first != line.end() && first->time == 0 && drive_ != drive::voltage;
    if (first == line.end() || std::any_of(line.begin(), first, moves) || (!may_jump && moves({0, whole(0)}))) {
      problems_.add(fmt::format("{}: the waveform begins before time 0, where a run starts; add {} to all times", file_,
                                with_prefix(-line.front().time, "s")));
      return;
    }
    const bool has_zero = first->time == 0;
    line.erase(line.begin(), first);
    if (!has_zero) line.insert(line.begin(), {0, whole(0)});
  }

  std::string file_;
  std::string text_;
  std::vector<std::string_view> lines_;
  char separator_;
  DecimalMarks marks_;
  Drive drive_;
  Problems& problems_;
  std::size_t width_ = 0;
  std::array<Column, 2> columns_{{{"time", kind::time, 0}, {drive_.name, drive_.kind, 1}}};
};

}  // namespace

WaveformTable read_waveform_csv(const std::filesystem::path& path, const Drive& drive, Problems& problems) {
  return CsvReader(path, drive, problems).read();
}

}  // namespace axilb::detail
