/// Moves the state by whole columns, so that the bodies stay near their home.
#pragma once

#include "boundaries/coupling.hpp"
#include "geometry/extent.hpp"
#include "models/two_fluid/lattice.hpp"
#include "parallel/launch.hpp"

namespace axilb::detail::two_fluid {

/// The bodies may stray so many cells before the grid follows. A move costs as much as a dozen steps.
constexpr int window_stride = 8;

/// The box around the bodies of the inner fluid.
Extent hull_of_bodies(const Setup& setup);

struct Moments {
  double weight = 0.0;
  double moment = 0.0;
};

/// Of the inner fluid's share, along a row.
template <class Real>
struct CentroidOfRow {
  Lattice<Real> lattice;
  int columns;
  View<Moments*> found;

  KOKKOS_FUNCTION void operator()(int row) const {
    const Planes<Real> at = lattice.row(row);
    Moments sums;
    for (int z = 0; z < columns; ++z) {
      if (at.share[z] == at.fluids.outer_fraction) continue;
      const double inner = magnitude(at.share[z] - at.fluids.outer_fraction);
      sums = {sums.weight + inner, sums.moment + inner * (z + 0.5)};
    }
    found(row) = sums;
  }
};

/// The denser fluid in some columns of a row.
template <class Real>
struct MassOfRow {
  Lattice<Real> lattice;
  Interval columns;
  View<Moments*> found;

  KOKKOS_FUNCTION void operator()(int row) const {
    const Planes<Real> at = lattice.row(row);
    found(row) = {};
    for (int z = columns.begin; z < columns.end; ++z) found(row).weight += at.fraction[z] * (1.0 + at.compression[z]);
  }
};

/// A work item is one component of one row.
template <class Real>
struct ShiftLine {
  CellArray<Real> array;
  int parity, columns, by;
  Real fresh;

  KOKKOS_FUNCTION void operator()(int item) const {
    Real* const line = &array.at(parity, item % array.components, {item / array.components, 0});
    if (by > 0) {
      for (int z = 0; z < columns - by; ++z) line[z] = line[z + by];
      for (int z = columns - by; z < columns; ++z) line[z] = fresh;
    } else {
      for (int z = columns - 1; z >= -by; --z) line[z] = line[z + by];
      for (int z = 0; z < -by; ++z) line[z] = fresh;
    }
  }
};

template <class Real>
class WindowMotion final : public Coupling {
 public:
  /// The state must outlive it. The others hear of each move.
  WindowMotion(const CellMap& cells, const Lattice<Real>& lattice, const State<Real>& state,
               std::vector<std::shared_ptr<Coupling>> others, double home)
      : setup_(cells.setup()),
        partition_(cells.partition()),
        lattice_(lattice),
        state_(state),
        others_(std::move(others)),
        home_(home),
        found_("axilb::window::sums", partition_.rows) {}

  bool amend(const Step& next) override {
    if (next.number % steps_between_looks != 0) return false;
    const int nz = setup_.grid.nz;
    const Moments inner = summed(CentroidOfRow<Real>{lattice_, nz, found_});
    const int by = inner.weight > 0 ? static_cast<int>(inner.moment / inner.weight - home_) : 0;
    if (std::abs(by) < window_stride) return false;

    const Interval dropped = by > 0 ? Interval{0, by} : Interval{nz + by, nz};
    gained_ -= summed(MassOfRow<Real>{lattice_, dropped, found_}).weight;
    shift(by, next.parity);
    gained_ += summed(MassOfRow<Real>{lattice_, {nz - dropped.end, nz - dropped.begin}, found_}).weight;
    moved_ += by;
    for (const auto& other : others_) other->move_window(by);
    return true;
  }

  [[nodiscard]] double origin() const override { return moved_; }
  [[nodiscard]] double mass_gained() const override { return gained_; }
  void clear_tally() override { gained_ = 0.0; }

  void remember(BoundaryState& state) const override {
    state.memories.insert({{"window_z", moved_}, {"window_mass", gained_}});
  }
  void recall(const BoundaryState& state) override {
    moved_ = state.memories.at("window_z");
    gained_ = state.memories.at("window_mass");
  }

 private:
  static constexpr int steps_between_looks = 32;

  /// Collective. Each row counts with the volume of its cells.
  template <class Kernel>
  [[nodiscard]] Moments summed(const Kernel& kernel) const {
    const Rows rows = partition_.owned;
    launch("axilb::window::sum", Kokkos::RangePolicy<Device>(rows.begin, rows.end), kernel);
    Moments total;
    int row = 0;
    for (const Moments& one : partition_.ranks.gather(to_host(found_, rows.begin, rows.end))) {
      const double volume = cell_volume(setup_, row_radius(setup_.grid, row++));
      total = {total.weight + volume * one.weight, total.moment + volume * one.moment};
    }
    return total;
  }

  /// The new columns hold the outer fluid at rest.
  void shift(int by, int parity) const {
    const Mixture<Real> fluids(setup_);
    const Real outer = fluids.outer_fraction;
    const std::map<std::string, Real> fresh{{"fraction", outer},
                                            {"fraction_ahead", outer},
                                            {"share", outer},
                                            {"density", density_at(outer, Real(0), fluids)},
                                            {"level", level_of(outer)}};
    for (const auto& part : state_.parts()) {
      const Real value = fresh.count(part.name) > 0 ? fresh.at(part.name) : 0;
      launch("axilb::window::shift", Kokkos::RangePolicy<Device>(0, partition_.rows * part.array.components),
             ShiftLine<Real>{part.array, parity, setup_.grid.nz, by, value});
    }
  }

  const Setup& setup_;
  Partition partition_;
  Lattice<Real> lattice_;
  const State<Real>& state_;
  std::vector<std::shared_ptr<Coupling>> others_;
  double home_;
  View<Moments*> found_;
  double moved_ = 0.0;
  double gained_ = 0.0;
};

}  // namespace axilb::detail::two_fluid
