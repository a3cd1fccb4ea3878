/// Small dense systems of equations, solved serially on the host.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace axilb::detail {

/// Solves a square system, given row by row, by elimination with partial pivoting.
/// There is no result if the matrix is singular or the solution is not finite.
template <class T>
std::optional<std::vector<T>> solve_linear(std::vector<T> matrix, std::vector<T> rhs) {
  using std::abs;
  const std::size_t size = rhs.size();
  const auto at = [&](std::size_t row, std::size_t column) -> T& { return matrix[row * size + column]; };

  for (std::size_t diagonal = 0; diagonal < size; ++diagonal) {
    std::size_t pivot = diagonal;
    for (std::size_t row = diagonal + 1; row < size; ++row) {
      if (abs(at(row, diagonal)) > abs(at(pivot, diagonal))) pivot = row;
    }
    if (at(pivot, diagonal) == T(0)) return std::nullopt;
    for (std::size_t column = diagonal; column < size; ++column) std::swap(at(pivot, column), at(diagonal, column));
    std::swap(rhs[pivot], rhs[diagonal]);

    for (std::size_t row = diagonal + 1; row < size; ++row) {
      const T factor = at(row, diagonal) / at(diagonal, diagonal);
      for (std::size_t column = diagonal; column < size; ++column) at(row, column) -= factor * at(diagonal, column);
      rhs[row] -= factor * rhs[diagonal];
    }
  }

  for (std::size_t row = size; row-- > 0;) {
    for (std::size_t column = row + 1; column < size; ++column) rhs[row] -= at(row, column) * rhs[column];
    rhs[row] /= at(row, row);
    if (!std::isfinite(abs(rhs[row]))) return std::nullopt;
  }
  return rhs;
}

}  // namespace axilb::detail
