#include "features/moving_window/feature.hpp"

#include "features/moving_window/motion.hpp"
#include "models/two_fluid/assembly.hpp"

namespace axilb::detail {

Extent two_fluid::hull_of_bodies(const Setup& setup) {
  Extent hull{1.0 * setup.grid.nz, 0.0, 0.0, 0.0};
  for (const Liquid& body : setup.liquid) {
    if (body.phase == std::get<TwoFluid>(setup.fluid).fill) continue;
    const Extent box = extent_of(body.shape);
    hull = {std::min(hull.z_min, box.z_min), std::max(hull.z_max, box.z_max), 0.0, std::max(hull.r_max, box.r_max)};
  }
  return hull;
}

void WindowFeature::declare(const Setup& setup, Needs& /*needs*/) const {
  require(std::holds_alternative<TwoFluid>(setup.fluid), "a grid that follows its bodies needs the fluid two-fluid");
  require(has_nature(&setup.sides.z_min, nature::vents) && has_nature(&setup.sides.z_max, nature::vents) &&
              setup.solids.empty() && setup.features.empty(),
          "a grid that follows its bodies needs two open ends, and takes no solids and no features of your own");
  const Extent hull = two_fluid::hull_of_bodies(setup);
  require(setup.grid.nz == 0 || (hull.z_min < hull.z_max && hull.z_min > 0 && hull.z_max < setup.grid.nz),
          "a grid that follows its bodies needs some, and all must lie between its ends");
}

void WindowFeature::build(Assembly& step) const {
  const Setup& setup = step.setup();
  if (setup.grid.nz == 0) return;
  const Extent hull = two_fluid::hull_of_bodies(setup);
  two_fluid::in_its_precision(step, [&](auto& own) {
    using Real = typename std::decay_t<decltype(own)>::Real;
    const auto& [cells, faces, openings, shape, nodes, added, state] = own.parts;
    added.couplings.push_back(std::make_shared<two_fluid::WindowMotion<Real>>(
        cells, nodes.lattice, state, added.couplings, (hull.z_min + hull.z_max) / 2));
  });
}

}  // namespace axilb::detail
