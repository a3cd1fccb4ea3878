/// The cells of a table in a text file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace axilb::detail {

using Cells = std::vector<std::string>;

/// Commas and blanks come last, as cells may hold them.
constexpr char cell_separators[] = {';', '\t', '|', ',', ' '};

/// The cells of a line, without their quotes and blanks, and without the empty ones at its end. A run of blanks is one
/// separator.
Cells cells_of(std::string_view line, char separator);

/// Whether a cell is a number, with at most a unit behind it.
bool is_quantity(const std::string& cell);

/// The separator that turns most lines into rows of numbers.
char separator_of(const std::vector<std::string_view>& lines);

/// Points and commas mark decimals in some countries, and thousands in others. The whole file must settle which.
class DecimalMarks {
 public:
  explicit DecimalMarks(char separator) : separator_(separator) {}

  void note(const std::string& cell);

  /// Once all cells are noted: the cell with a decimal point. Throws InputError if it may mean two numbers.
  [[nodiscard]] std::string with_point(const std::string& cell) const;

 private:
  char separator_;
  std::string seen_;
  std::string proven_;  ///< the marks that stand where no thousands could
};

}  // namespace axilb::detail
