#include "run/real_fluid_watch.hpp"

#include <fmt/core.h>

#include <cmath>

#include "analysis/device_fields.hpp"
#include "analysis/integrals.hpp"
#include "axilb/analysis.hpp"
#include "boundaries/sides.hpp"

namespace axilb::detail {
namespace {

constexpr double least_radius_in_widths = 3;

/// Of the drop's mass. At 3, a drop cannot stay at all.
constexpr double most_vapour_excess = 0.5;

/// The volume of the domain with its mirror images, as a Drop has them.
double room_around(const Drop& drop, const Setup& setup) {
  const Grid& grid = setup.grid;
  const double volume = cell_volume(setup, grid.inner_radius + grid.nr / 2.0) * grid.nr * grid.nz;
  const bool is_mirrored = (drop.z_min < 0 || drop.z_max > grid.nz) && !is_a<Periodic>(&setup.sides.z_min);
  return volume * (is_mirrored ? 2 : 1) * (setup.geometry == Geometry::planar ? 2 : 1);
}

}  // namespace

void check_real_drops(const Fields& fields, Records& records) {
  const DeviceFields device = on_device(fields);
  const Setup& setup = *device.setup;
  const Phases& phases = device.phases;
  const double contrast = phases.liquid_density - phases.vapour_density;
  const double vapour = phases.vapour_density;
  const double stiffness =
      (pressure(setup.fluid, 1.001 * vapour) - pressure(setup.fluid, 0.999 * vapour)) / (0.002 * vapour);

  for (const Drop& drop : find_drops(fields)) {
    if (drop.endless || drop.fed) continue;
    const double radius = equivalent_radius(setup, drop.volume);
    if (const double least = least_radius_in_widths * phases.interface_width; radius < least) {
      records.warn(
          "wide interface",
          fmt::format("a drop has a radius of {:.3g} cells, which is too small for an interface that is {:.2g} cells "
                      "wide: give it {:.0f} or more",
                      radius, phases.interface_width, std::ceil(least)));
    }
    // By Kelvin's law, the vapour around a drop is denser than over a flat surface.
    const double jump = phases.surface_tension * (setup.geometry == Geometry::planar ? 1 : 2) / radius;
    const double excess = room_around(drop, setup) * vapour * jump / (contrast * stiffness) / (contrast * drop.volume);
    if (has_nature(setup.sides, nature::vents)) {
      records.warn("evaporating",
                   "the drops will evaporate, since their vapour leaves through the open sides: close those, "
                   "or take the fluid two-fluid");
    } else if (excess > most_vapour_excess) {
      records.warn(
          "evaporating",
          fmt::format("a drop of {:.3g} cells will evaporate or grow, since the vapour in its box can take up {:.2g} "
                      "times its mass: use more cells, a smaller box or a lower temperature",
                      radius, excess));
    }
  }
}

}  // namespace axilb::detail
