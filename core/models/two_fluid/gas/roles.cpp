#include "models/two_fluid/gas/roles.hpp"

#include <algorithm>
#include <cmath>

#include "boundaries/sides.hpp"
#include "geometry/extent.hpp"

namespace axilb::detail::two_fluid {

bool has_regions(const Setup& setup) {
  const double ratio = std::get<TwoFluid>(setup.fluid).outer_density;
  return ratio <= 0.5 || ratio >= 2;
}

bool are_regions_buoyant(const Setup& setup) {
  const Grid& grid = setup.grid;
  const auto goes_on = [&](const Liquid& body) {
    const Extent box = extent_of(body.shape);
    const auto vents = [](const Boundary& side) { return has_nature(&side, nature::vents); };
    if (is_a<Periodic>(&setup.sides.z_min) && box.z_max - box.z_min >= grid.nz) return true;
    return (box.z_min <= 0 && vents(setup.sides.z_min)) || (box.z_max >= grid.nz && vents(setup.sides.z_max)) ||
           (box.r_min <= grid.inner_radius && vents(setup.sides.r_min)) ||
           (box.r_max >= grid.inner_radius + grid.nr && vents(setup.sides.r_max));
  };
  return std::get<TwoFluid>(setup.fluid).outer_density >= 2 &&
         std::none_of(setup.liquid.begin(), setup.liquid.end(), goes_on);
}

bool starts_with_bubbles(const Setup& setup) {
  const auto& fluid = std::get<TwoFluid>(setup.fluid);
  const auto is_hole = [&](const Liquid& body) { return body.phase == fluid.fill; };
  return fluid.outer_density > 1 || std::any_of(setup.liquid.begin(), setup.liquid.end(), is_hole);
}

double reference_height(const Setup& setup) {
  if (setup.liquid.empty()) return 0.0;
  const Extent box = extent_of(setup.liquid.front().shape);
  return (std::max(box.z_min, 0.0) + std::min<double>(box.z_max, setup.grid.nz)) / 2;
}

Phase fed_phase(const Setup& setup) {
  if (const auto* inlet = std::get_if<Inlet>(&setup.sides.z_min)) return inlet->phase;
  const auto* inlet = std::get_if<PressureInlet>(&setup.sides.z_min);
  return inlet != nullptr ? inlet->phase : Phase::liquid;
}

}  // namespace axilb::detail::two_fluid
