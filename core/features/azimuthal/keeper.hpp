/// All that happens to the perturbation between the steps.
#pragma once

#include "analysis/perturbation.hpp"
#include "features/azimuthal/feature.hpp"
#include "features/azimuthal/planes.hpp"
#include "features/azimuthal/start.hpp"
#include "models/two_fluid/pace/rescale_stage.hpp"
#include "models/two_fluid/sides/boundary_memory.hpp"
#include "parallel/launch.hpp"
#include "schedule/staged.hpp"

namespace axilb::detail::two_fluid::azimuthal {

/// Multiplies so many planes, from the first on.
template <class Number>
struct ScalePlanes {
  Plane<Number> first;
  int count;
  std::ptrdiff_t spacing;
  CellsOf cells;
  Number factor;

  KOKKOS_FUNCTION void operator()(std::int64_t item) const {
    for (int k = 0; k < count; ++k) (&first(cells[item]))[k * spacing] *= factor;
  }
};

/// For a step that is s times as long.
template <class Number>
struct RetimeCell {
  Perturbation<Number> wave;
  CellsOf cells;
  int parity;
  Number s;

  KOKKOS_FUNCTION void operator()(std::int64_t item) const {
    const int z = cells[item].column;
    const Seen<Number> seen = wave.row(parity, cells[item].row);
    const auto& at = seen.at;
    Nine<Dual<Number>> g{};
    for (int i = 0; i < directions; ++i) g.values[i] = seen.sent(i, {0, 0}, z);
    g = retimed<Dual<Number>>(g, s, (s * s - s) * at.pressure[z], {at.velocity_z[z], at.velocity_r[z]},
                              at.inverse_radius);
    for (int i = 0; i < directions; ++i) seen.kept(own::populations + i)[z] = g[i].slope;
    at.velocity_z.slope[z] *= s, at.velocity_r.slope[z] *= s, seen.kept(own::round)[z] *= s,
        seen.kept(own::viscosity)[z] *= s;
    at.pressure.slope[z] *= s * s, seen.kept(own::stress_z)[z] *= s * s, seen.kept(own::stress_r)[z] *= s * s;
  }
};

/// Along a row: Σ⟨φ⟩², Σu², Σφ(1 − φ) and the sum of its square, and that of the inner fluid's fraction.
struct RowSums {
  double fraction = 0.0, round = 0.0, profile = 0.0, squared_profile = 0.0, inner = 0.0;
};

template <class Number>
struct SumRow {
  Perturbation<Number> wave;
  int columns;
  View<RowSums*> found;

  KOKKOS_FUNCTION void operator()(int row) const {
    const Seen<Number> seen = wave.row(0, row);
    RowSums sum;
    for (int z = 0; z < columns; ++z) {
      if (seen.at.density.value[z] == 0) continue;  // It is solid.
      const Dual<double> x(seen.at.fraction[z]);
      const double u = seen.kept(own::round)[z], profile = x.value * (1 - x.value);
      sum = {sum.fraction + x.slope * x.slope, sum.round + u * u, sum.profile + profile,
             sum.squared_profile + profile * profile, sum.inner + magnitude(x.value - seen.at.fluids.outer_fraction)};
    }
    found(row) = sum;
  }
};

/// The fields at their true size, with a beat as their unit of time.
template <class Number>
struct ShowCell {
  Perturbation<Number> wave;
  CellsOf cells;
  double scale;
  View<double**> fraction, displacement, pressure, velocity_z, velocity_r, round;

  KOKKOS_FUNCTION void operator()(std::int64_t item) const {
    const auto [row, z] = cells[item];
    const Seen<Number> seen = wave.row(0, row);
    const auto& at = seen.at;
    const double steps = at.fluids.steps;
    const auto show = [&, j = row - cells.window.rows.begin, i = z](const View<double**>& field, double slope) {
      field(j, i) = at.density.value[i] == 0 ? 0.0 : scale * slope + 0.0;
    };
    show(fraction, (at.fluids.liquid_fraction == 1 ? 1 : -1) * at.fraction.slope[z]);
    show(displacement, (at.fluids.outer_fraction == 0 ? width : -width) * at.level.slope[z]);
    show(pressure, steps * steps * (at.density[z] * at.pressure[z] - wave.flow.gas.load({row, z}) * at.share[z]).slope);
    show(velocity_z, steps * at.velocity_z.slope[z]);
    show(velocity_r, steps * at.velocity_r.slope[z]);
    show(round, steps * seen.kept(own::round)[z]);
  }
};

template <class Number>
class Keeper final : public Coupling {
 public:
  /// `angle` is that of the stages on the walls.
  Keeper(const CellMap& cells, const Perturbation<Number>& wave, const Plane<Number>& state,
         const Plane<Number>& fluxes, const View<double*>& angle,
         std::shared_ptr<Remembered<MeanFluxes<Number>>> mean_fluxes)
      : cells_(cells),
        wave_(wave),
        state_(state),
        fluxes_(fluxes),
        angle_(angle),
        mean_fluxes_(std::move(mean_fluxes)),
        found_("axilb::azimuthal::sums", cells.partition().rows) {}

  void begin(const Step& /*next*/) override {
    if (std::exchange(is_recalled_, false)) return;
    start_perturbation<Number>(cells_, wave_.flow.plane(state_names[0]), state_);
    mean_fluxes_->start();
    set_exponent(0);
  }

  /// A power of two changes no digit, and keeps what has grown within the range of a float.
  bool amend(const Step& next) override {
    constexpr int steps_between_looks = 1024, most_bits = 20;
    if (next.number % steps_between_looks != 0) return false;
    double largest = 0.0;
    for (const RowSums& row : sums()) largest = std::max(largest, row.fraction + row.round);
    if (!std::isfinite(largest) || largest < std::ldexp(1.0, 2 * most_bits)) return false;
    const int bits = std::ilogb(largest) / 2;
    const Window with_ghosts{{-1, cells_.partition().rows + 1}, {-1, cells_.nz() + 1}};
    scale(state_, static_cast<int>(state_names.size()) + own::viscosity, with_ghosts, std::ldexp(1.0, -bits));
    set_exponent(exponent_ + bits);
    return false;
  }

  void bring_to_rest(Interval columns) override {
    const Window window{{0, cells_.partition().rows}, columns};
    scale(state_, static_cast<int>(state_names.size()) + own::kept, window, 0);
    scale(fluxes_, own::scratch, window, 0);
  }

  void rescale(double ratio, const Step& next) override {
    const CellsOf all{{{0, cells_.partition().rows}, {0, cells_.nz()}}};
    if (ratio != 1)
      launch("axilb::azimuthal::retime", all.items(), RetimeCell<Number>{wave_, all, next.parity, Number(ratio)});
  }

  void show(std::map<std::string, double>& numbers) const override {
    RowSums all;
    double moment = 0.0;
    int row = 0;
    for (const RowSums& one : sums()) {
      const double r = row_radius(cells_.setup().grid, row++);
      all = {all.fraction + r * one.fraction, 0.0, all.profile + r * one.profile,
             all.squared_profile + r * one.squared_profile, all.inner + r * one.inner};
      moment += r * r * one.fraction;
    }
    const auto ratio = [](double top, double bottom) { return bottom > 0 ? top / bottom : 0.0; };
    numbers[AzimuthalFeature::amplitude] =
        std::ldexp(width * std::sqrt(ratio(all.fraction, all.squared_profile)), exponent_);
    numbers[AzimuthalFeature::radius] = ratio(moment, all.fraction);
    numbers[AzimuthalFeature::reach] = width * ratio(all.inner, all.profile) / 2;  // half the volume over the area
  }

  void show_fields(std::map<std::string, View<const double**>>& fields) const override {
    const CellsOf owned{{cells_.partition().owned, {0, cells_.nz()}}};
    const auto field = [&](const std::string& name) {
      View<double**> values("axilb::fields::" + name, owned.window.rows.count(), cells_.nz());
      fields[name] = values;
      return values;
    };
    namespace name = perturbed_field;
    launch("axilb::azimuthal::show", owned.items(),
           ShowCell<Number>{wave_, owned, std::ldexp(1.0, exponent_), field(name::fraction), field(name::displacement),
                            field(name::pressure), field(name::velocity_z), field(name::velocity_r),
                            field(name::velocity_round)});
  }

  void remember(BoundaryState& state) const override { state.lists[key] = {1.0 * exponent_}; }
  void recall(const BoundaryState& state) override {
    is_recalled_ = true;
    set_exponent(static_cast<int>(state.lists.at(key).at(0)));
  }

 private:
  static constexpr const char* key = "azimuthal_exponent";

  /// Collective. It has one for each row of the grid.
  [[nodiscard]] std::vector<RowSums> sums() const {
    const Rows rows = cells_.partition().owned;
    launch("axilb::azimuthal::sum", Kokkos::RangePolicy<Device>(rows.begin, rows.end),
           SumRow<Number>{wave_, cells_.nz(), found_});
    return cells_.partition().ranks.gather(to_host(found_, rows.begin, rows.end));
  }

  void scale(const Plane<Number>& first, int count, const Window& window, double factor) const {
    const CellsOf cells{window};
    launch("axilb::azimuthal::scale", cells.items(),
           ScalePlanes<Number>{first, count, wave_.flow.spacing(), cells, Number(factor)});
  }

  void set_exponent(int exponent) {
    exponent_ = exponent;
    const double through_liquid = std::ldexp(cells_.setup().azimuthal.value().contact_angle * pi / 180, -exponent);
    const double angle = Mixture(cells_.setup()).liquid_fraction == 1 ? through_liquid : -through_liquid;
    overwrite(angle_, 0, &angle, 1);
  }

  CellMap cells_;
  Perturbation<Number> wave_;
  Plane<Number> state_, fluxes_;  ///< the first of all its planes of each life
  View<double*> angle_;
  std::shared_ptr<Remembered<MeanFluxes<Number>>> mean_fluxes_;
  View<RowSums*> found_;
  int exponent_ = 0;  ///< the true perturbation is the stored one times this power of two
  bool is_recalled_ = false;
};

}  // namespace axilb::detail::two_fluid::azimuthal
