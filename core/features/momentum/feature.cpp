#include "features/momentum/feature.hpp"

#include "features/far_gas/feature.hpp"
#include "features/momentum/balance.hpp"
#include "features/moving_window/motion.hpp"
#include "geometry/extent.hpp"
#include "models/two_fluid/assembly.hpp"

namespace axilb::detail {
namespace {

/// All but the cells at the sides. Where the grid follows the bodies, it needs only room for the interface, for them to
/// stray, and for them to deform.
Window box_of(const Setup& setup) {
  const int margin = is_a<Periodic>(&setup.sides.z_min) ? 0 : 1;
  const Window all{{0, setup.grid.nr - 1}, {margin, setup.grid.nz - margin}};
  if (!setup.follow) return all;
  const Extent hull = two_fluid::hull_of_bodies(setup);
  const double aside = 12 + hull.r_max / 4;
  const double along = aside + 2 * two_fluid::window_stride;
  return {Rows{0, static_cast<int>(hull.r_max + aside)} & all.rows,
          Interval{static_cast<int>(hull.z_min - along), static_cast<int>(hull.z_max + along)} & all.columns};
}

}  // namespace

bool MomentumFeature::is_in(const Setup& setup) {
  const auto* fluid = std::get_if<TwoFluid>(&setup.fluid);
  if (fluid == nullptr || fluid->outer_density > 0.1) return false;
  const auto is_drop = [&](const Liquid& body) { return body.phase != fluid->fill; };
  const bool may_merge = std::count_if(setup.liquid.begin(), setup.liquid.end(), is_drop) > 1 &&
                         two_fluid::hull_of_bodies(setup).r_max < setup.grid.nr;
  const bool is_free = setup.solids.empty() && setup.features.empty() && !has_nature(setup.sides, nature::feeds) &&
                       !FarGasFeature::is_in(setup);
  return (setup.follow || may_merge) && is_free && setup.geometry == Geometry::axisymmetric &&
         setup.grid.inner_radius == 0;
}

void MomentumFeature::build(Assembly& step) const {
  if (step.setup().grid.nz == 0) return;
  two_fluid::in_its_precision(step, [](auto& own) {
    using Real = typename std::decay_t<decltype(own)>::Real;
    const auto& [cells, faces, openings, shape, nodes, added, state] = own.parts;
    const auto balance = std::make_shared<two_fluid::Balance<Real>>(cells, nodes.lattice, box_of(cells.setup()));
    added.in(Slot::properties).push_back(AnyStage::on_links(balance->stage()));
    added.couplings.insert(added.couplings.end(), {balance->tallies(), balance});
  });
}

}  // namespace axilb::detail
