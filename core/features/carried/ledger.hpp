/// Shows a carried field, and sums what it holds and what it has gained.
#pragma once

#include "boundaries/coupling.hpp"
#include "geometry/cell_map.hpp"
#include "parallel/launch.hpp"
#include "schedule/staged.hpp"

namespace axilb::detail::two_fluid {

struct Amounts {
  double amount = 0.0;
  double entered = 0.0;
};

template <class Real>
struct AmountsOfRow {
  Plane<Real> content, entered;
  int columns;
  View<Amounts*> found;

  KOKKOS_FUNCTION void operator()(int row) const {
    Amounts sums;
    for (int z = 0; z < columns; ++z) sums = {sums.amount + content({row, z}), sums.entered + entered({row, z})};
    found(row) = sums;
  }
};

template <class Shown>
struct ShowNode {
  Shown shown;
  int first_row;
  View<double**> values;

  KOKKOS_FUNCTION void operator()(std::int64_t item) const {
    const int row = static_cast<int>(item / values.extent_int(1)),
              column = static_cast<int>(item % values.extent_int(1));
    values(row, column) = shown({first_row + row, column});
  }
};

/// `Shown` is a functor of a cell, for the device.
template <class Real, class Shown>
class Ledger final : public Coupling {
 public:
  Ledger(const CellMap& cells, std::string name, const Plane<Real>& content, const Plane<Real>& entered, Shown shown)
      : setup_(cells.setup()),
        partition_(cells.partition()),
        name_(std::move(name)),
        totals_{content, entered, cells.nz(), View<Amounts*>("axilb::carried::totals", partition_.rows)},
        shown_(std::move(shown)) {}

  void show(std::map<std::string, double>& numbers) const override {
    const Rows rows = partition_.owned;
    launch("axilb::carried::totals", Kokkos::RangePolicy<Device>(rows.begin, rows.end), totals_);
    Amounts total;
    int row = 0;
    for (const Amounts& one : partition_.ranks.gather(to_host(totals_.found, rows.begin, rows.end))) {
      const double volume = cell_volume(setup_, row_radius(setup_.grid, row++));
      total = {total.amount + volume * one.amount, total.entered + volume * one.entered};
    }
    numbers[name_ + "_amount"] = total.amount;
    numbers[name_ + "_entered"] = total.entered;
  }

  void show_fields(std::map<std::string, View<const double**>>& fields) const override {
    const View<double**> values("axilb::fields::" + name_, partition_.owned.count(), setup_.grid.nz);
    launch("axilb::carried::show", Items(0, values.size()), ShowNode<Shown>{shown_, partition_.owned.begin, values});
    fields[name_] = values;
  }

 private:
  const Setup& setup_;
  Partition partition_;
  std::string name_;
  AmountsOfRow<Real> totals_;
  Shown shown_;
};

}  // namespace axilb::detail::two_fluid
