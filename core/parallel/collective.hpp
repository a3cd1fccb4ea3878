/// Only the root rank touches files. These calls, which all ranks make, bring it their rows and them its errors.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "parallel/communicator.hpp"

namespace axilb::detail {

/// Does the work on the root alone. If that throws FileError or InputError, so does every rank.
void on_root(const Communicator& ranks, const std::function<void()>& work);

/// The root's text, on every rank.
std::string shared_text(const Communicator& ranks, std::string text);

/// An array of which each rank holds some rows.
struct SharedRows {
  Communicator ranks;
  Rows mine;
  std::size_t row_bytes = 0;
};

/// Fills or reads a buffer that holds these rows.
using RowsFunction = std::function<void(Rows rows, void* buffer)>;

/// A few rows at a time, their owner calls `fill` and the root calls `take`. Errors of the root reach all ranks.
void collect_rows(const SharedRows& array, const RowsFunction& fill, const RowsFunction& take);

/// The reverse: the root calls `fill`, and the owner `take`.
void deal_rows(const SharedRows& array, const RowsFunction& fill, const RowsFunction& take);

}  // namespace axilb::detail
