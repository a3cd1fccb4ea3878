/// Gives each closed region of gas its own pressure, between the steps. docs/two-fluid.md has the method.
#pragma once

#include <deque>

#include "boundaries/coupling.hpp"
#include "models/two_fluid/gas/kernels.hpp"
#include "models/two_fluid/gas/labels.hpp"
#include "parallel/launch.hpp"

namespace axilb::detail::two_fluid {

template <class Real>
class Gas final : public Coupling {
 public:
  Gas(const CellMap& cells, const Lattice<Real>& lattice)
      : setup_(cells.setup()),
        partition_(cells.partition()),
        lattice_(lattice),
        label_(cells, lattice),
        law_(setup_, 1.0),
        reference_height_(reference_height(setup_)) {
    std::vector<GasSpan> rows;
    for (int row = 0; row < partition_.rows; ++row) {
      radii_.push_back(setup_.geometry == Geometry::planar ? 1.0 : cells.radius(row));
      rows.push_back({row, {0, cells.nz()}, 0, 0.0, 0.0});
    }
    whole_rows_ = to_device("axilb::gas::rows", rows);
  }

  /// Fields that come without regions have the gas's pressure in p.
  void begin(const Step& next) override {
    if (std::exchange(is_recalled_, false)) return;
    clear(gas().pressure, whole_rows_), clear(gas().load, whole_rows_), clear(gas().swelling, whole_rows_);
    adopt(label_());
    std::vector<GasSetting> settings;
    for (const GasSums& sums : sum()) settings.push_back({sums.own_pressure(), sums.centre(), sums.own_pressure()});
    set<true>(settings, next, spans_);
    loaded_ = spans_;
    is_loaded_ = !settings.empty();
  }

  void plan(const std::vector<Step>& steps) override {
    coming_.clear();
    for (const Step& step : steps) {
      if (!setup_.ambient_pressure || !precedes_update(step.number)) continue;
      coming_.push_back(setup_.ambient_pressure(step.time + (1 + steps_between_updates / 2.0) * step.duration));
    }
  }

  void drive(Step& step) override {
    step.has_regions = !map_.regions.empty();
    if (setup_.ambient_pressure && precedes_update(step.number)) {
      next_ambient_ = coming_.front();
      coming_.pop_front();
    }
    const auto is_held = [](const GasRegion& region) { return region.is_held; };
    if (std::any_of(map_.regions.begin(), map_.regions.end(), is_held))
      inlet_pressure_ = std::exchange(step.drives[0], 0.0);
  }

  [[nodiscard]] int steps_until_pause(std::int64_t step) const override {
    const int interval = is_idle() ? steps_between_labels : steps_between_updates;
    return interval - wrap(step, interval);
  }

  bool amend(const Step& next) override {
    const double rise = next_ambient_ - std::exchange(ambient_, next_ambient_);
    if (next.number % steps_between_updates != 0) return false;
    const std::vector<GasSetting> settings = next_settings(rise);
    const View<GasSpan*> updated = spans_;
    if (std::exchange(are_spans_new_, false)) clear(gas().pressure, loaded_), clear(gas().load, loaded_);
    if (next.number % steps_between_labels == 0) {
      adopt(label_());
      clear(gas().swelling, spans_);
    }
    loaded_ = updated;
    is_loaded_ = !settings.empty();
    set<false>(settings, next, updated);
    return false;
  }

  void change_step(double /*ratio*/, double duration) override {
    law_ = GasLaw(setup_, duration);
    duration_ = duration;
  }

  void move_window(int columns) override {
    map_.move_window(columns, setup_);
    adopt(GasMap(map_));
    reference_height_ -= columns;
    if (is_loaded_) loaded_ = whole_rows_;
  }

  void show(std::map<std::string, double>& numbers) const override {
    numbers["gas_regions"] = static_cast<double>(map_.regions.size());
    numbers["gas_reference_height"] = reference_height_;
    if (setup_.ambient_pressure) numbers["ambient_pressure"] = ambient_;
  }

  void remember(BoundaryState& state) const override {
    map_.remember(state);
    state.lists[key] = {ambient_, reference_height_};
  }

  void recall(const BoundaryState& state) override {
    GasMap map;
    is_recalled_ = map.recall(state);
    if (!is_recalled_) return;
    adopt(std::move(map));
    loaded_ = whole_rows_;
    is_loaded_ = true;
    next_ambient_ = ambient_ = state.lists.at(key).at(0);
    reference_height_ = state.lists.at(key).at(1);
  }

 private:
  static constexpr const char* key = "gas_surroundings";
  static constexpr int steps_between_labels = 16;

  [[nodiscard]] const GasPlanes<Real>& gas() const { return lattice_.gas; }

  /// All ranks agree on it.
  [[nodiscard]] bool is_idle() const { return map_.regions.empty() && !is_loaded_; }

  void adopt(GasMap map) {
    map_ = std::move(map);
    std::vector<GasSpan> spans;
    owned_ = {};
    for (const RowSpan& span : map_.spans_in(partition_, setup_)) {
      spans.push_back({span.row, span.columns, span.region, map_.anchor_of(span, setup_), radii_[span.row]});
      owned_.begin += span.row < partition_.owned.begin ? 1 : 0;
      owned_.end += span.row < partition_.owned.end ? 1 : 0;
    }
    std::swap(span_memory_, older_span_memory_);
    spans_ = span_memory_.holding(spans);
    are_spans_new_ = true;
  }

  /// Collective. The spans are added in the order of the grid, so the ranks change no bit.
  [[nodiscard]] std::vector<GasSums> sum() {
    std::vector<GasSums> totals(map_.regions.size());
    if (totals.empty()) return totals;
    const View<GasSums*> sums = sums_.room_for(spans_.size());
    launch("axilb::gas::sum", Kokkos::RangePolicy<Device>(owned_.begin, owned_.end),
           SumSpan<Real>{lattice_, spans_, sums});
    const std::vector<GasSums> all = partition_.ranks.gather(to_host(sums, owned_.begin, owned_.end));
    for (std::size_t k = 0; k < all.size(); ++k) totals[map_.spans[k].region] += all[k];
    return totals;
  }

  /// The ambient pressure has risen by so much since the last update.
  [[nodiscard]] std::vector<GasSetting> next_settings(double rise) {
    const double unit = duration_ * duration_;
    std::vector<GasLaw::Region> all;
    for (const GasSums& sums : sum())
      all.push_back(
          {sums, map_.regions[all.size()].anchor + sums.centre() - reference_height_, unit * (ambient_ - rise)});
    const GasLaw::Vessel vessel = law_.vessel_of(all);
    reference_height_ += vessel.travel;
    std::vector<GasSetting> settings;
    for (const GasLaw::Region& one : all) {
      const GasRegion& region = map_.regions[settings.size()];
      const GasSums& sums = one.sums;
      const double pressure = law_.next_pressure(one, vessel) - unit * rise;
      settings.push_back(region.is_held ? GasSetting{inlet_pressure_, -region.anchor, 0.0}
                                        : GasSetting{pressure, sums.centre(), sums.own_pressure()});
    }
    return settings;
  }

  template <bool IsStart>
  void set(const std::vector<GasSetting>& settings, const Step& next, const View<GasSpan*>& spans) {
    if (spans.size() == 0) return;
    launch("axilb::gas::set", Kokkos::RangePolicy<Device>(0, spans.size()),
           SetSpan<Real, IsStart>{lattice_, spans, settings_.holding(settings), Real(law_.slope()), next.parity});
  }

  static void clear(const Plane<Real>& plane, const View<GasSpan*>& spans) {
    if (spans.size() == 0) return;
    launch("axilb::gas::clear", Kokkos::RangePolicy<Device>(0, spans.size()), ClearSpan<Real>{plane, spans});
  }

  const Setup& setup_;
  Partition partition_;
  Lattice<Real> lattice_;
  Labeller<Real> label_;
  GasLaw law_;
  double duration_ = 1.0;
  std::vector<double> radii_;
  View<GasSpan*> whole_rows_;

  GasMap map_;
  View<GasSpan*> spans_;    ///< the map's, in the rank's rows and its halo
  Interval owned_;          ///< those outside the halo
  View<GasSpan*> loaded_;   ///< β and b are 0 outside them
  bool is_loaded_ = false;  ///< on any rank
  bool are_spans_new_ = false;
  Buffer<GasSpan> span_memory_{"axilb::gas::spans", usual_spans* partition_.rows};
  Buffer<GasSpan> older_span_memory_{"axilb::gas::spans", usual_spans* partition_.rows};
  Buffer<GasSums> sums_{"axilb::gas::sums", usual_spans* partition_.rows};
  Buffer<GasSetting> settings_{"axilb::gas::settings", 16};
  bool is_recalled_ = false;

  double reference_height_;
  double inlet_pressure_ = 0.0;
  double ambient_ = 0.0, next_ambient_ = 0.0;  ///< for a beat, as are those to come
  std::deque<double> coming_;
};

}  // namespace axilb::detail::two_fluid
