/// Tables as CSV files.
#pragma once

#include "axilb/table.hpp"

namespace axilb::detail {

/// The table as CSV: a line of names, then the rows at full precision. The last column is `format_version`, and a table
/// in SI units says so in a column `SI_units` before it. Both are numbers, so that any CSV reader takes them.
std::string to_csv(const Table& table, bool in_si_units = false);

}  // namespace axilb::detail
