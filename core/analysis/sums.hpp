/// Sums over the grid, in an order that gives the same bits on any threads and ranks.
#pragma once

#include <array>
#include <vector>

#include "analysis/host_fields.hpp"

namespace axilb::detail {

/// Sums `term(column)` along a row, in a fixed order that vectorises.
template <class Term>
double sum_along(int columns, const Term& term) {
  constexpr int lanes = 16;
  std::array<double, lanes> partial{};
  int first = 0;
  for (; first + lanes <= columns; first += lanes) {
#pragma omp simd
    for (int lane = 0; lane < lanes; ++lane) partial[lane] += term(first + lane);
  }
  double sum = 0.0;
  for (; first < columns; ++first) sum += term(first);
  for (const double part : partial) sum += part;
  return sum;
}

/// One value for each row of the whole grid.
template <class Measure>
auto by_row(const HostFields& host, const Measure& measure) {
  std::vector<decltype(measure(0))> mine(host.rows.count());
  for_each_row(host, [&](int row) { mine[row - host.rows.begin] = measure(row); });
  return host.ranks.gather(mine);
}

template <std::size_t Count, class Measure>
std::array<double, Count> sums_over_rows(const HostFields& host, const Measure& measure) {
  std::array<double, Count> total{};
  for (const std::array<double, Count>& row : by_row(host, measure)) {
    for (std::size_t k = 0; k < Count; ++k) total[k] += row[k];
  }
  return total;
}

}  // namespace axilb::detail
