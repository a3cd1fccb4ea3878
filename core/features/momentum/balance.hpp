/// Holds the momentum in a box around the drops to what has crossed its rim, and to their weight. An interface makes
/// and loses about as much as the air takes, and far more in the film between two drops that merge.
/// docs/two-fluid.md has the equations, in the same symbols.
#pragma once

#include "features/momentum/shares.hpp"
#include "lattice/row_list.hpp"
#include "models/two_fluid/sides/boundary_memory.hpp"
#include "parallel/launch.hpp"

namespace axilb::detail::two_fluid {

/// A link that leaves the box.
struct RimLink {
  Cell home, end;
  int direction;
  int index;
  double weight;  ///< its radius times c_z
};

template <class Real>
struct RimStage {
  static constexpr const char* label = "axilb::momentum::rim";

  RowList<RimLink> links;
  Lattice<Real> lattice;
  View<double*> entered;

  KOKKOS_FUNCTION void operator()(const Step& step, const RimLink& link) const {
    const int c = link.direction;
    const Cell a = link.home, b = link.end;
    const PlaneRow<Real> density = lattice.row(0).density;
    entered(link.index) -= link.weight * mul_add(density(a), lattice.populations.leaving(step.parity, c, a),
                                                 density(b) * lattice.populations.leaving(step.parity, opposite(c), b));
  }
};

/// For a checkpoint.
struct RimTallies {
  static constexpr bool are_rates = true;

  View<double*> entered;

  KOKKOS_FUNCTION double& operator[](int item) const { return entered(item); }
  void start() const { clear(entered); }
};

/// Over a column of the box, in whole numbers of a small unit, so that the order of the ranks does not matter.
struct BoxColumn {
  static constexpr double unit = 0x1p-34;

  std::int64_t liquid = 0;    ///< M
  std::int64_t carried = 0;   ///< Σrφ(1 + W)v_z
  std::int64_t momentum = 0;  ///< Σrϱv_z
  std::int64_t grip = 0;      ///< Σrϱm/ρ
  int cores = 0;              ///< its nodes with φ > ½
  int on_rim = 0;             ///< and those on the rim with m > 0
};

template <class Real>
struct SumBoxColumn {
  Lattice<Real> lattice;
  Window box;
  Rows rows;  ///< the rank's own
  double first_radius;
  bool wraps;
  View<BoxColumn*> found;

  KOKKOS_FUNCTION void operator()(int item) const {
    const Planes<Real> at = lattice.row(0);
    const bool is_end = !wraps && (item == 0 || item + 1 == box.columns.end - box.columns.begin);
    BoxColumn sums;
    for (Cell cell{rows.begin, box.columns.begin + item}; cell.row < rows.end; ++cell.row) {
      const double weight = (first_radius + cell.row) / BoxColumn::unit;
      const double full = at.fraction(cell) * (1.0 + at.compression(cell));
      const double mass = weight * (at.fluids.light_density + at.fluids.contrast * full);
      sums.momentum += static_cast<std::int64_t>(mass * at.velocity_z(cell));
      sums.liquid += static_cast<std::int64_t>(weight * full);
      if (at.share(cell) == 0) continue;
      sums.carried += static_cast<std::int64_t>(weight * full * at.velocity_z(cell));
      sums.grip += static_cast<std::int64_t>(mass * at.share(cell) / at.density(cell));
      sums.cores += at.fraction(cell) > Real(0.5) ? 1 : 0;
      sums.on_rim += is_end || cell.row + 1 == box.rows.end ? 1 : 0;
    }
    found(item) = sums;
  }
};

template <class Real>
struct NudgeRow {
  Lattice<Real> lattice;
  Interval columns;
  View<Real*> amounts;
  int parity;

  KOKKOS_FUNCTION void operator()(int row) const {
    const Planes<Real> at = lattice.row(row);
    const PopulationRow<Real> g = lattice.populations.row(parity, row);
    for (int z = columns.begin; z < columns.end; ++z) {
      if (at.share[z] == 0) continue;
      const Real change = amounts(z - columns.begin) * at.share[z] / at.density[z];
      at.velocity_z[z] += change;
      for (int i = 0; i < directions; ++i) g.at[opposite(i)][z] += Real(3 * weight(i) * c_z(i)) * change;
    }
  }
};

template <class Real>
class Balance final : public Coupling {
 public:
  /// The box is in the rows of the grid, and keeps clear of all sides but the axis and periodic ends.
  Balance(const CellMap& cells, const Lattice<Real>& lattice, const Window& box)
      : partition_(cells.partition()),
        box_{{-partition_.first, box.rows.end - partition_.first}, box.columns},
        weight_(Mixture(cells.setup()).contrast * cells.setup().gravity),
        sum_{lattice,
             box_,
             box_.rows & partition_.owned,
             cells.radius(0),
             box.columns.count() == cells.nz(),
             View<BoxColumn*>("axilb::momentum::columns", box.columns.count())},
        stage_(stage_of(cells)),
        amounts_("axilb::momentum::nudges", box.columns.count()) {}

  [[nodiscard]] const RimStage<Real>& stage() const { return stage_; }
  [[nodiscard]] std::shared_ptr<Coupling> tallies() const {
    return std::make_shared<Remembered<RimTallies>>("momentum_rim", RimTallies{stage_.entered},
                                                    stage_.entered.extent_int(0), partition_.ranks);
  }

  void begin(const Step& /*next*/) override {
    if (!std::exchange(is_recalled_, false)) open(measure());
  }

  void drive(Step& step) override { fallen_ += weight_ * step.duration * step.duration; }

  bool amend(const Step& next) override {
    if (next.number % steps_between_settlements != 0) return false;
    const std::vector<BoxColumn> now = measure();
    if (is_clear_ && is_clear(now)) {
      settle(now, next.parity);
    } else {
      open(now);
    }
    return false;
  }

  void move_window(int /*columns*/) override { open(measure()); }

  void change_step(double ratio, double /*duration*/) override {
    owed_ *= ratio, fallen_ *= ratio;
    for (double& one : carried_) one *= ratio;
  }

  void remember(BoundaryState& state) const override {
    std::vector<double>& list = state.lists[key] = {owed_, fallen_, is_clear_ ? 1.0 : 0.0};
    list.insert(list.end(), carried_.begin(), carried_.end());
  }

  void recall(const BoundaryState& state) override {
    const auto found = state.lists.find(key);
    is_recalled_ = found != state.lists.end() && found->second.size() == 3 + amounts_.size();
    if (!is_recalled_) return;
    const std::vector<double>& list = found->second;
    owed_ = list[0], fallen_ = list[1], is_clear_ = list[2] != 0;
    carried_.assign(list.begin() + 3, list.end());
  }

 private:
  static constexpr const char* key = "momentum";
  static constexpr int steps_between_settlements = 16;

  static double value_of(std::int64_t sum) { return BoxColumn::unit * static_cast<double>(sum); }

  [[nodiscard]] RimStage<Real> stage_of(const CellMap& cells) const {
    std::vector<RimLink> links;
    for (int row = sum_.rows.begin; row < sum_.rows.end; ++row) {
      for (int z = box_.columns.begin; z < box_.columns.end; ++z) {
        for (int c = 0; c < directions; ++c) {
          const Cell end{row + c_r(c), wrap(z + c_z(c), cells.nz())};
          const bool is_inside = end.row < box_.rows.end && box_.columns.contains(end.column);
          if (c_z(c) == 0 || end.row < box_.rows.begin || is_inside) continue;
          links.push_back(
              {{row, z}, end, c, static_cast<int>(links.size()), c_z(c) * (cells.radius(row) + 0.5 * c_r(c))});
        }
      }
    }
    return {{"axilb::links::rim", links, partition_.rows},
            sum_.lattice,
            View<double*>("axilb::momentum::entered", links.size())};
  }

  /// The tally holds only while no liquid crosses the rim.
  static bool is_clear(const std::vector<BoxColumn>& columns) {
    return std::all_of(columns.begin(), columns.end(), [](const BoxColumn& one) { return one.on_rim == 0; });
  }

  [[nodiscard]] std::vector<BoxColumn> measure() const {
    std::vector<BoxColumn> columns(amounts_.size());
    launch("axilb::momentum::sum", Kokkos::RangePolicy<Device>(0, columns.size()), sum_);
    std::size_t index = 0;
    for (const BoxColumn& one : partition_.ranks.gather(to_host(sum_.found, 0, columns.size()))) {
      BoxColumn& sum = columns[index++ % columns.size()];
      sum = {sum.liquid + one.liquid, sum.carried + one.carried, sum.momentum + one.momentum,
             sum.grip + one.grip,     sum.cores + one.cores,     sum.on_rim + one.on_rim};
    }
    return columns;
  }

  /// Begins a new account.
  void open(const std::vector<BoxColumn>& now) {
    owed_ = fallen_ = 0.0;
    carried_.clear();
    for (const BoxColumn& one : now) {
      owed_ += value_of(one.momentum);
      carried_.push_back(value_of(one.carried));
    }
    is_clear_ = is_clear(now);
    clear(stage_.entered);
  }

  /// Gives the drops what the box lacks.
  void settle(const std::vector<BoxColumn>& now, int parity) {
    for (const double part : partition_.ranks.gather(to_host(stage_.entered, 0, stage_.entered.size()))) owed_ += part;
    std::vector<ColumnAccount> accounts;
    double held = 0.0;
    for (const BoxColumn& one : now) {
      const double weight = fallen_ * value_of(one.liquid);
      owed_ += weight;
      held += value_of(one.momentum);
      accounts.push_back(
          {one.cores > 0, value_of(one.carried) - carried_[accounts.size()] - weight, value_of(one.grip)});
    }
    const std::vector<double> nudges = nudges_for(accounts, owed_ - held, sum_.wraps);
    for (std::size_t z = 0; z < now.size(); ++z) carried_[z] = value_of(now[z].carried) + nudges[z] * accounts[z].grip;
    fallen_ = 0.0;
    clear(stage_.entered);

    const Rows rows = box_.rows & Rows{0, partition_.rows};
    if (rows.empty()) return;
    const std::vector<Real> rounded(nudges.begin(), nudges.end());
    overwrite(amounts_, 0, rounded.data(), rounded.size());
    launch("axilb::momentum::nudge", Kokkos::RangePolicy<Device>(rows.begin, rows.end),
           NudgeRow<Real>{sum_.lattice, box_.columns, amounts_, parity});
  }

  Partition partition_;
  Window box_;     ///< in the rank's rows, and beyond them
  double weight_;  ///< Δρg, for a beat
  SumBoxColumn<Real> sum_;
  RimStage<Real> stage_;
  View<Real*> amounts_;

  double owed_ = 0.0;            ///< I at the last settlement
  double fallen_ = 0.0;          ///< the sum of Δρg since then
  std::vector<double> carried_;  ///< each column's Σrφ(1 + W)v_z then
  bool is_clear_ = false;
  bool is_recalled_ = false;
};

}  // namespace axilb::detail::two_fluid
