/// Sums over the grid, on the device, in an order that gives the same bits on any back end, threads and ranks.
#pragma once

#include <vector>

#include "analysis/device_fields.hpp"
#include "parallel/launch.hpp"
#include "parallel/mirrors.hpp"

namespace axilb::detail {

template <class Work>
struct EachItem {
  Work work;
  double* values;

  KOKKOS_FUNCTION void operator()(int item) const { work(item, values); }
};

template <class Work>
void for_each_item(int items, double* values, const Work& work) {
  if (items > 0) launch("axilb::analysis::items", Kokkos::RangePolicy<Device>(0, items), EachItem<Work>{work, values});
}

/// Calls `work(item, values)` on the device for each item, and brings the values back.
template <class Work>
void update_on_device(const DeviceFields& fields, int items, std::vector<double>& values, const Work& work) {
  if constexpr (device_is_cpu) {
    for_each_item(items, values.data(), work);
    Kokkos::fence();
  } else {
    const View<double*> workspace = fields.mirrors->workspace(values.size());
    overwrite(workspace, 0, values.data(), values.size());
    for_each_item(items, workspace.data(), work);
    values = to_host(workspace, 0, values.size());
  }
}

struct Add {
  KOKKOS_FORCEINLINE_FUNCTION double operator()(double a, double b) const { return a + b; }
};

struct KeepLarger {
  KOKKOS_FORCEINLINE_FUNCTION double operator()(double a, double b) const { return b > a ? b : a; }
};

constexpr int summed_lanes = 16;

/// A term may have `add_quickly(node, cell, parts)`, for a CPU. That either adds the terms of `summed_lanes` nodes to
/// the parts, with the same bits and in less time, or returns false.
template <class Term, class = void>
inline constexpr bool has_quick_way = false;
template <class Term>
inline constexpr bool has_quick_way<Term, std::void_t<decltype(&Term::add_quickly)>> = true;

/// Joins `term(node, cell)` along a row. Each of 16 lanes takes every 16th column: a CPU's vectors, or a GPU's threads.
template <class Term, class Join>
struct AlongRow {
  static constexpr int lanes = summed_lanes;

  Term term;
  int columns;

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION double joined(double value, int row, int column) const {
    return Join()(value, term(static_cast<std::size_t>(row) * columns + column, Cell{row, column}));
  }

  [[nodiscard]] KOKKOS_FORCEINLINE_FUNCTION double finish(int row, const double* parts) const {
    double total = 0.0;
    for (int column = columns / lanes * lanes; column < columns; ++column) total = joined(total, row, column);
    for (int lane = 0; lane < lanes; ++lane) total = Join()(total, parts[lane]);
    return total;
  }
};

template <class Along>
struct WholeRow {
  Along along;

  [[gnu::flatten]] void operator()(int row, double* totals) const {
    const Along own = along;  // The compiler then knows that no store changes it.
    double parts[Along::lanes] = {};
    for (int first = 0; first + Along::lanes <= own.columns; first += Along::lanes) {
      if constexpr (has_quick_way<decltype(own.term)>) {
        if (own.term.add_quickly(static_cast<std::size_t>(row) * own.columns + first, {row, first}, parts)) continue;
      }
#ifndef __clang__  // Clang takes this as an order, and warns of each term that has to stay scalar.
#pragma omp simd
#endif
      for (int lane = 0; lane < Along::lanes; ++lane) parts[lane] = own.joined(parts[lane], row, first + lane);
    }
    totals[row] = own.finish(row, parts);
  }
};

template <class Along>
struct OneLane {
  Along along;

  KOKKOS_FUNCTION void operator()(int item, double* parts) const {
    double part = 0.0;
    for (int column = item % Along::lanes; column < along.columns / Along::lanes * Along::lanes; column += Along::lanes)
      part = along.joined(part, item / Along::lanes, column);
    parts[item] = part;
  }
};

template <class Along>
struct AllLanes {
  Along along;
  const double* parts;

  KOKKOS_FUNCTION void operator()(int row, double* totals) const {
    totals[row] = along.finish(row, parts + static_cast<std::size_t>(row) * Along::lanes);
  }
};

/// One value for each row of the whole grid. A term's cell counts its row from the first of this rank.
template <class Join = Add, class Term>
std::vector<double> along_rows(const DeviceFields& fields, const Term& term) {
  using Along = AlongRow<Term, Join>;
  const Along along{term, fields.nz()};
  const int rows = fields.rows.count();
  std::vector<double> totals(rows);
  if constexpr (device_is_cpu) {
    update_on_device(fields, rows, totals, WholeRow<Along>{along});
  } else {
    const View<double*> workspace = fields.mirrors->workspace(totals.size() * (1 + Along::lanes));
    for_each_item(rows * Along::lanes, workspace.data() + rows, OneLane<Along>{along});
    for_each_item(rows, workspace.data(), AllLanes<Along>{along, workspace.data() + rows});
    totals = to_host(workspace, 0, rows);
  }
  return fields.ranks.gather(totals);
}

/// The sum of the term times the volume of its cell.
template <class Term>
double integral(const DeviceFields& fields, const Term& term) {
  double total = 0.0;
  int row = 0;
  for (const double sum : along_rows(fields, term)) total += fields.cell_volume(row++) * sum;
  return total;
}

/// The values are one for each column, and then a weight for each row.
template <class Term, class Join>
struct DownColumns {
  static constexpr int width = device_is_cpu ? 128 : 1;

  Term term;
  int columns;
  int rows;

  KOKKOS_FUNCTION void operator()(int item, double* values) const {
    const Term own = term;
    const Interval part = Interval{item * width, (item + 1) * width} & Interval{0, columns};
    for (int row = 0; row < rows; ++row) {
      const double weight = values[columns + row];
      const std::size_t first = static_cast<std::size_t>(row) * columns;
      for (int z = part.begin; z < part.end; ++z) values[z] = Join()(values[z], weight * own(first + z, Cell{row, z}));
    }
  }
};

/// Joins the weighted terms to each column's value, in the order of this rank's rows: as many as there are weights.
template <class Join = Add, class Term>
void down_columns(const DeviceFields& fields, const Term& term, const std::vector<double>& weights,
                  std::vector<double>& values) {
  using Down = DownColumns<Term, Join>;
  values.insert(values.end(), weights.begin(), weights.end());
  update_on_device(fields, (fields.nz() + Down::width - 1) / Down::width, values,
                   Down{term, fields.nz(), static_cast<int>(weights.size())});
  values.resize(fields.nz());
}

}  // namespace axilb::detail
