#include "features/moving_window/feature.hpp"

#include "features/moving_window/balance.hpp"
#include "features/moving_window/motion.hpp"
#include "geometry/extent.hpp"
#include "models/two_fluid/assembly.hpp"

namespace axilb::detail {
namespace {

/// The box around the bodies of the inner fluid.
Extent hull_of(const Setup& setup) {
  Extent hull{1.0 * setup.grid.nz, 0.0, 0.0, 0.0};
  for (const Liquid& body : setup.liquid) {
    if (body.phase == std::get<TwoFluid>(setup.fluid).fill) continue;
    const Extent box = extent_of(body.shape);
    hull = {std::min(hull.z_min, box.z_min), std::max(hull.z_max, box.z_max), 0.0, std::max(hull.r_max, box.r_max)};
  }
  return hull;
}

/// Only beside so light a gas does the interface's false momentum count.
bool needs_balance(const Setup& setup) {
  return std::get<TwoFluid>(setup.fluid).outer_density <= 0.1 && setup.geometry == Geometry::axisymmetric &&
         setup.grid.inner_radius == 0;
}

/// It leaves room for the interface, for the bodies to stray, and for them to deform.
Window box_around(const Extent& hull, const Grid& grid) {
  const double aside = 12 + hull.r_max / 4;
  const double along = aside + 2 * two_fluid::window_stride;
  return {
      Rows{0, static_cast<int>(hull.r_max + aside)} & Rows{0, grid.nr - 1},
      Interval{static_cast<int>(hull.z_min - along), static_cast<int>(hull.z_max + along)} & Interval{1, grid.nz - 1}};
}

}  // namespace

void WindowFeature::declare(const Setup& setup, Needs& /*needs*/) const {
  require(std::holds_alternative<TwoFluid>(setup.fluid), "a grid that follows its bodies needs the fluid two-fluid");
  require(has_nature(&setup.sides.z_min, nature::vents) && has_nature(&setup.sides.z_max, nature::vents) &&
              setup.solids.empty() && setup.features.empty(),
          "a grid that follows its bodies needs two open ends, and takes no solids and no features of your own");
  const Extent hull = hull_of(setup);
  require(setup.grid.nz == 0 || (hull.z_min < hull.z_max && hull.z_min > 0 && hull.z_max < setup.grid.nz),
          "a grid that follows its bodies needs some, and all must lie between its ends");
}

void WindowFeature::build(Assembly& step) const {
  const Setup& setup = step.setup();
  if (setup.grid.nz == 0) return;
  const Extent hull = hull_of(setup);
  two_fluid::in_its_precision(step, [&](auto& own) {
    using Real = typename std::decay_t<decltype(own)>::Real;
    const auto& [cells, faces, openings, shape, nodes, added, state] = own.parts;
    std::shared_ptr<two_fluid::Balance<Real>> balance;
    if (needs_balance(setup)) {
      balance = std::make_shared<two_fluid::Balance<Real>>(cells, nodes.lattice, box_around(hull, setup.grid));
      added.in(Slot::properties).push_back(AnyStage::on_links(balance->stage()));
      added.couplings.insert(added.couplings.end(), {balance->tallies(), balance});
    }
    added.couplings.push_back(std::make_shared<two_fluid::WindowMotion<Real>>(
        cells, nodes.lattice, state, added.couplings, (hull.z_min + hull.z_max) / 2));
  });
}

}  // namespace axilb::detail
