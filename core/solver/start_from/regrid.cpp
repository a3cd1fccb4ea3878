#include "solver/start_from/regrid.hpp"

#include <algorithm>
#include <cmath>

#include "models/fluids.hpp"
#include "models/two_fluid/interface.hpp"
#include "solver/start_from/fields.hpp"
#include "solver/start_from/mesh.hpp"

namespace axilb::detail {
namespace {

/// An interface must keep its width in cells. So it passes as the distance from it, and its profile is laid anew.
class Regridder {
 public:
  Regridder(const Setup& setup, const FlatInterface& flat)
      : setup_(setup),
        flat_(flat),
        origin_(*setup.start.origin()),
        old_(setup.start.arrays()),
        mesh_(origin_.setup, origin_.solid),
        finer_(refinement_of(setup)),
        speedup_(origin_.speedup.value_or(similar_speedup())) {}

  Start::Arrays arrays() {
    Start::Arrays arrays = {{"velocity_z", regridded(mesh_.spread(old_.at("velocity_z")), speedup_)},
                            {"velocity_r", regridded(mesh_.spread(old_.at("velocity_r")), speedup_, true)}};
    if (!has_two_phases(setup_.fluid)) {  // Its density less 1 is a pressure.
      arrays["density"] = regridded(mesh_.spread(old_.at("density")), 1.0);
      for (double& density : arrays["density"]) density = 1 + (density - 1) * speedup_ * speedup_;
    } else if (!is_two_fluid(setup_.fluid) && is_same_fluid() && finer_ == 1) {
      arrays["density"] = regridded(mesh_.spread(old_.at("density")), 1.0);
    } else {
      find_depths();
      arrays["liquid_fraction"] = fraction();
      if (is_two_fluid(setup_.fluid)) arrays["pressure"] = pressure(arrays["liquid_fraction"]);
    }
    return arrays;
  }

 private:
  using Values = Mesh::Values;

  /// It keeps the Weber number, or for a single phase the Reynolds number.
  [[nodiscard]] double similar_speedup() const {
    if (!has_two_phases(setup_.fluid)) return setup_.viscosity / origin_.setup.viscosity / finer_;
    const auto tension = [](const Phases& phases) { return phases.surface_tension / phases.liquid_density; };
    return std::sqrt(tension(flat_.phases) / tension(origin_.phases) / finer_);
  }

  [[nodiscard]] bool is_same_fluid() const {
    return origin_.setup.fluid.index() == setup_.fluid.index() &&
           std::abs(origin_.phases.interface_width / flat_.phases.interface_width - 1) < 1e-6;
  }

  /// Where a cell of the new grid lies on the old one.
  [[nodiscard]] Vector place_of(std::size_t cell) const {
    return {
        (static_cast<double>(cell % setup_.grid.nz) + 0.5) / finer_,
        row_radius(setup_.grid, static_cast<int>(cell / setup_.grid.nz)) / finer_ - origin_.setup.grid.inner_radius};
  }

  [[nodiscard]] Values regridded(const Values& old, double factor, bool is_radial = false) const {
    Values values(static_cast<std::size_t>(setup_.grid.nz) * setup_.grid.nr);
    for (std::size_t cell = 0; cell < values.size(); ++cell)
      values[cell] = factor * mesh_.interpolate(old, place_of(cell), is_radial);
    return values;
  }

  /// Away from the interface, the fraction tells of compression and not of distance.
  void find_depths() {
    Values level = old_.at("liquid_fraction");
    for (double& value : level) value = two_fluid::level_of(value) * origin_.phases.interface_width / 4;
    depth_ = mesh_.distances(level, 64 / std::min(1.0, finer_));
  }

  /// A field's values where the gas and where the liquid lie deepest.
  [[nodiscard]] std::pair<double, double> bulk_of(const char* name) const {
    const auto ends = std::minmax_element(depth_.begin(), depth_.end());
    const Values values = mesh_.spread(old_.at(name));
    return {values[ends.first - depth_.begin()], values[ends.second - depth_.begin()]};
  }

  /// The new fluid's liquid fraction at this depth in the liquid.
  [[nodiscard]] double profile(double inward) const {
    constexpr double pure = 16;
    const Phases& phases = flat_.phases;
    if (!is_two_fluid(setup_.fluid))
      return (flat_.density_at(-inward) - phases.vapour_density) / (phases.liquid_density - phases.vapour_density);
    return inward <= -pure ? 0.0 : inward >= pure ? 1.0 : 1 / (1 + std::exp(-inward / two_fluid::width));
  }

  [[nodiscard]] Values fraction() const {
    // Curvature shifts both densities of a liquid with its vapour, and less so on finer cells.
    const std::pair<double, double> bulk = bulk_of("liquid_fraction");
    const bool is_shifted = !is_two_fluid(origin_.setup.fluid) && bulk.first < 0.5 && bulk.second > 0.5;
    const double gas = is_shifted ? bulk.first : 0.0;
    const double liquid = is_shifted ? bulk.second : 1.0;
    Values share = old_.at("liquid_fraction");
    for (double& value : share) value = (value - gas) / (liquid - gas);

    Values values = regridded(depth_, finer_);
    restore_volumes(share, values);
    const double kept = is_same_fluid() ? 1 / finer_ : 0.0;
    for (double& value : values) value = profile(value) * (1 + kept * (liquid - 1 - gas)) + kept * gas;
    return values;
  }

  /// Moves the surface of each body, by Newton's method, until it holds the volume that its `share` of liquid gave it.
  void restore_volumes(const Values& share, Values& inward) const {
    const auto* two = std::get_if<TwoFluid>(&setup_.fluid);
    const bool are_bubbles = two != nullptr && two->fill == Phase::liquid;
    const auto own = [&](double liquid) { return are_bubbles ? 1 - liquid : liquid; };
    Mesh::Mask inside(mesh_.size());
    for (std::size_t cell = 0; cell < inside.size(); ++cell) inside[cell] = own(share[cell]) > 0.5 ? 1 : 0;
    const Values old_bodies = mesh_.regions(inside);

    Values wanted(static_cast<std::size_t>(*std::max_element(old_bodies.begin(), old_bodies.end())) + 1);
    for (std::size_t cell = 0; cell < inside.size(); ++cell) {
      const double radius = row_radius(origin_.setup.grid, static_cast<int>(cell / origin_.setup.grid.nz));
      if (mesh_.is_solid(cell)) continue;
      wanted[static_cast<std::size_t>(old_bodies[cell])] +=
          own(share[cell]) * finer_ * finer_ * cell_volume(setup_, finer_ * radius);
    }

    const auto body_of = [&](std::size_t cell) {
      return static_cast<std::size_t>(old_bodies[mesh_.cell_at(place_of(cell))]);
    };
    constexpr double nudge = 0.01;
    const double most_shift =
        origin_.phases.interface_width * std::max(1.0, finer_);  // Other solids may leave no room.
    const SolidMap solids(setup_);
    Values shift(wanted.size());
    for (int round = 0; round < 8; ++round) {
      Values missing = wanted;
      Values slope(wanted.size());
      for (int row = 0; row < setup_.grid.nr; ++row) {
        const Mesh::Mask solid = solids.cells(row);
        const double volume = cell_volume(setup_, row_radius(setup_.grid, row));
        for (std::size_t i = 0, cell = row * solid.size(); i < solid.size(); ++i, ++cell) {
          if (solid[i] != 0) continue;
          const std::size_t body = body_of(cell);
          const double here = own(profile(inward[cell] + shift[body]));
          missing[body] -= here * volume;
          slope[body] += (own(profile(inward[cell] + shift[body] + nudge)) - here) / nudge * volume;
        }
      }
      for (std::size_t body = 0; body < shift.size(); ++body) {
        if (slope[body] != 0)
          shift[body] = std::clamp(shift[body] + missing[body] / slope[body], -most_shift, most_shift);
      }
    }
    for (std::size_t cell = 0; cell < inward.size(); ++cell) inward[cell] += shift[body_of(cell)];
  }

  /// Each fluid's pressure passes apart, since the lighter one would not bear a smeared jump. Another model's
  /// pressure counts only deep in its liquid, and its gas starts without any.
  [[nodiscard]] Values pressure(const Values& fraction) const {
    const bool is_liquid_heavy = flat_.phases.liquid_density >= flat_.phases.vapour_density;
    const double ambient = is_same_fluid() ? 0.0 : bulk_of("pressure").first;
    const double factor = speedup_ * speedup_ * flat_.phases.liquid_density / origin_.phases.liquid_density;
    const auto in_bulk = [&](bool is_liquid) {
      const double widths = !is_same_fluid() ? 1.5 : is_liquid == is_liquid_heavy ? 0.75 : 1.25;
      Mesh::Mask is_deep(mesh_.size());
      Values values = old_.at("pressure");
      for (std::size_t cell = 0; cell < values.size() && (is_liquid || is_same_fluid()); ++cell) {
        is_deep[cell] = (is_liquid ? depth_[cell] : -depth_[cell]) >= widths * origin_.phases.interface_width ? 1 : 0;
        values[cell] -= ambient;
      }
      return regridded(mesh_.spread(values, is_deep), factor);
    };
    const Values liquid = in_bulk(true);
    Values values = in_bulk(false);
    for (std::size_t cell = 0; cell < values.size(); ++cell)
      values[cell] += two_fluid::share_of(fraction[cell]) * (liquid[cell] - values[cell]);
    return values;
  }

  const Setup& setup_;
  const FlatInterface& flat_;
  const StartOrigin& origin_;
  const Start::Arrays& old_;
  Mesh mesh_;
  double finer_;
  double speedup_;
  Values depth_;  ///< of the old cells in the liquid, and negative in the gas
};

}  // namespace

Start regridded_start(const Setup& setup, const FlatInterface& flat) {
  return setup.start.origin() == nullptr ? setup.start : Start(Regridder(setup, flat).arrays());
}

}  // namespace axilb::detail
