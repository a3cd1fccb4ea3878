#include "models/two_fluid/sides/pool.hpp"

#include "models/two_fluid/interface.hpp"
#include "models/two_fluid/start_profile.hpp"

namespace axilb::detail::two_fluid {
namespace {

bool has_surface(const std::vector<double>& inner, const std::vector<unsigned char>& solid) {
  for (std::size_t z = 1; z < inner.size(); ++z) {
    if (solid[z - 1] == 0 && solid[z] == 0 && (inner[z - 1] < 0.5) != (inner[z] < 0.5)) return true;
  }
  return false;
}

}  // namespace

Pool::Pool(const Setup& setup) {
  Setup polygons = setup;
  const auto is_drop = [](const Liquid& body) { return !std::holds_alternative<Polygon>(body.shape); };
  polygons.liquid.erase(std::remove_if(polygons.liquid.begin(), polygons.liquid.end(), is_drop), polygons.liquid.end());
  if (setup.grid.nz == 0 || polygons.liquid.empty() || !has_nature(setup.sides, nature::vents)) return;

  const SolidMap solids(polygons);
  const std::vector<Body> bodies = bodies_of(polygons, solids);
  for (const Place side : {Place::r_max, Place::r_min}) {
    const int row = side == Place::r_max ? setup.grid.nr - 1 : 0;
    const std::vector<double> inner = inner_along(polygons, bodies, row);
    if (!has_nature(&side_at(setup.sides, side), nature::vents) || !has_surface(inner, solids.cells(row))) {
      dry_sides_.push_back(side);
    } else if (!exists()) {
      inner_ = inner;
      pressures_.assign(inner.size(), 0.0);
      add_weight(setup, solids.cells(row), inner, true, pressures_);
    }
  }
  const bool is_heavy_outside = Mixture(setup).outer_fraction == 1;
  for (const double inner : inner_) fractions_.push_back(is_heavy_outside ? 1 - inner : inner);
}

bool Pool::lies_beyond(Place side, int column) const {
  return exists() && std::count(dry_sides_.begin(), dry_sides_.end(), side) == 0 &&
         inner_[std::clamp(column, 0, static_cast<int>(inner_.size()) - 1)] > trace;
}

}  // namespace axilb::detail::two_fluid
