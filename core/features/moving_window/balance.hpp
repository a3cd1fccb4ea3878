/// Holds the momentum in a box around the drops to what has crossed its rim, and to their weight. An interface makes
/// and loses about as much as the air takes. docs/two-fluid.md has the equations, in the same symbols.
#pragma once

#include "lattice/row_list.hpp"
#include "models/two_fluid/sides/boundary_memory.hpp"

namespace axilb::detail::two_fluid {

/// A link that leaves the box.
struct RimLink {
  Cell home;
  int direction;
  int index;
  double weight;  ///< its radius times c_z
};

template <class Real>
struct RimStage {
  static constexpr const char* label = "axilb::window::rim";

  RowList<RimLink> links;
  Lattice<Real> lattice;
  View<double*> entered;

  KOKKOS_FUNCTION void operator()(const Step& step, const RimLink& link) const {
    const int c = link.direction;
    const Cell a = link.home, b{a.row + c_r(c), a.column + c_z(c)};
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

struct BoxSums {
  double liquid = 0.0;    ///< M
  double momentum = 0.0;  ///< Σrϱv_z
  double grip = 0.0;      ///< Σrϱm/ρ
  double on_rim = 0.0;    ///< Σm there
};

template <class Real>
struct SumBoxRow {
  Lattice<Real> lattice;
  Window box;
  View<BoxSums*> found;

  KOKKOS_FUNCTION void operator()(int row) const {
    const Planes<Real> at = lattice.row(row);
    double liquid = 0.0, momentum = 0.0, grip = 0.0, share = 0.0;
    for (int z = box.columns.begin; z < box.columns.end; ++z) {
      const double full = at.fraction[z] * (1.0 + at.compression[z]);
      const double mass = at.fluids.light_density + at.fluids.contrast * full;
      liquid += full;
      momentum += mass * at.velocity_z[z];
      if (at.share[z] == 0) continue;
      grip += mass * at.share[z] / at.density[z];
      share += at.share[z];
    }
    const double r = 1.0 / at.inverse_radius;
    found(row) = {r * liquid, r * momentum, r * grip,
                  row + 1 == box.rows.end ? share : at.share[box.columns.begin] + at.share[box.columns.end - 1]};
  }
};

template <class Real>
struct NudgeRow {
  Lattice<Real> lattice;
  Interval columns;
  Real amount;
  int parity;

  KOKKOS_FUNCTION void operator()(int row) const {
    const Planes<Real> at = lattice.row(row);
    const PopulationRow<Real> g = lattice.populations.row(parity, row);
    for (int z = columns.begin; z < columns.end; ++z) {
      if (at.share[z] == 0) continue;
      const Real change = amount * at.share[z] / at.density[z];
      at.velocity_z[z] += change;
      for (int i = 0; i < directions; ++i) g.at[opposite(i)][z] += Real(3 * weight(i) * c_z(i)) * change;
    }
  }
};

template <class Real>
class Balance final : public Coupling {
 public:
  /// The box is in the rows of the grid, and keeps clear of all sides but the axis.
  Balance(const CellMap& cells, const Lattice<Real>& lattice, const Window& box)
      : partition_(cells.partition()),
        box_{{-partition_.first, box.rows.end - partition_.first}, box.columns},
        weight_(Mixture(cells.setup()).contrast * cells.setup().gravity),
        stage_(stage_of(cells, lattice, box_)),
        found_("axilb::window::box", partition_.rows) {}

  [[nodiscard]] const RimStage<Real>& stage() const { return stage_; }
  [[nodiscard]] std::shared_ptr<Coupling> tallies() const {
    return std::make_shared<Remembered<RimTallies>>("window_rim", RimTallies{stage_.entered},
                                                    stage_.entered.extent_int(0), partition_.ranks);
  }

  void begin(const Step& /*next*/) override {
    if (!std::exchange(is_recalled_, false)) open();
  }

  void drive(Step& step) override { owed_ += weight_ * step.duration * step.duration * liquid_; }

  bool amend(const Step& next) override {
    if (next.number % steps_between_settlements != 0) return false;
    for (const double part : partition_.ranks.gather(to_host(stage_.entered, 0, stage_.entered.size()))) owed_ += part;
    const BoxSums now = measure();
    if (const Rows rows = box_.rows & Rows{0, partition_.rows}; is_clear_ && is_clear(now) && !rows.empty()) {
      Kokkos::parallel_for(
          "axilb::window::nudge", Kokkos::RangePolicy<Device>(rows.begin, rows.end),
          NudgeRow<Real>{stage_.lattice, box_.columns, Real((owed_ - now.momentum) / now.grip), next.parity});
    }
    open();
    return false;
  }

  void move_window(int /*columns*/) override { open(); }
  void change_step(double ratio, double /*duration*/) override { owed_ *= ratio; }

  void remember(BoundaryState& state) const override { state.lists[key] = {owed_, liquid_, is_clear_ ? 1.0 : 0.0}; }
  void recall(const BoundaryState& state) override {
    const std::vector<double>& list = state.lists.at(key);
    owed_ = list.at(0);
    liquid_ = list.at(1);
    is_clear_ = list.at(2) != 0;
    is_recalled_ = true;
  }

 private:
  static constexpr const char* key = "window_balance";
  static constexpr int steps_between_settlements = 16;

  static RimStage<Real> stage_of(const CellMap& cells, const Lattice<Real>& lattice, const Window& box) {
    std::vector<RimLink> links;
    const Rows rows = box.rows & cells.partition().owned;
    for (int row = rows.begin; row < rows.end; ++row) {
      for (int z = box.columns.begin; z < box.columns.end; ++z) {
        for (int c = 0; c < directions; ++c) {
          const Cell end{row + c_r(c), z + c_z(c)};
          if (c_z(c) == 0 || end.row < box.rows.begin || (end.row < box.rows.end && box.columns.contains(end.column)))
            continue;
          links.push_back({{row, z}, c, static_cast<int>(links.size()), c_z(c) * (cells.radius(row) + 0.5 * c_r(c))});
        }
      }
    }
    return {{"axilb::links::rim", links, cells.partition().rows},
            lattice,
            View<double*>("axilb::window::entered", links.size())};
  }

  /// The tally holds only while no liquid crosses the rim.
  static bool is_clear(const BoxSums& sums) { return sums.on_rim == 0 && sums.grip > 0; }

  [[nodiscard]] BoxSums measure() const {
    const Rows mine = box_.rows & partition_.owned;
    const Rows rows = mine.empty() ? Rows{} : mine;
    Kokkos::parallel_for("axilb::window::momentum", Kokkos::RangePolicy<Device>(rows.begin, rows.end),
                         SumBoxRow<Real>{stage_.lattice, box_, found_});
    BoxSums all;
    for (const BoxSums& one : partition_.ranks.gather(to_host(found_, rows.begin, rows.end)))
      all = {all.liquid + one.liquid, all.momentum + one.momentum, all.grip + one.grip, all.on_rim + one.on_rim};
    return all;
  }

  /// Begins a new account.
  void open() {
    const BoxSums now = measure();
    owed_ = now.momentum;
    liquid_ = now.liquid;
    is_clear_ = is_clear(now);
    clear(stage_.entered);
  }

  Partition partition_;
  Window box_;     ///< in the rank's rows, and beyond them
  double weight_;  ///< Δρg, for a beat
  RimStage<Real> stage_;
  View<BoxSums*> found_;
  double owed_ = 0.0;  ///< I, without what has crossed the rim
  double liquid_ = 0.0;
  bool is_clear_ = false;
  bool is_recalled_ = false;
};

}  // namespace axilb::detail::two_fluid
