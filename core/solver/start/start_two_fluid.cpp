/// The start of the two-fluid model.
#include "boundaries/sides.hpp"
#include "features/all.hpp"
#include "geometry/extent.hpp"
#include "geometry/surroundings.hpp"
#include "models/two_fluid/interface.hpp"
#include "models/two_fluid/sides/pool.hpp"
#include "models/two_fluid/start_profile.hpp"
#include "solver/start/start.hpp"

namespace axilb::detail {
namespace {

using two_fluid::profile_of;
using two_fluid::share_of;

/// For each body, whether it is a hole that opens to the outer fluid on the axis. Such a one bears no pressure.
std::vector<bool> open_holes(const Setup& setup, const std::vector<Body>& bodies, const SolidMap& solids) {
  const std::vector<double> inner = two_fluid::inner_along(setup, bodies, 0);
  const std::vector<unsigned char> solid = solids.cells(0);
  const auto is_outer = [&](double z) {
    const auto column = static_cast<std::size_t>(z);
    return z >= 0 && z < setup.grid.nz && solid[column] == 0 && inner[column] < 0.5;
  };
  std::vector<bool> are_open;
  for (const Liquid& body : setup.liquid) {
    const Extent box = extent_of(body.shape);
    const bool is_hole = body.phase == std::get<TwoFluid>(setup.fluid).fill && box.r_min <= 0;
    are_open.push_back(is_hole && (is_outer(box.z_min - 1) || is_outer(box.z_max + 1)));
  }
  return are_open;
}

}  // namespace

InitialState two_fluid_state(const Setup& setup) {
  const SolidMap solids(setup);
  const std::vector<Body> bodies = bodies_of(setup, solids);
  std::vector<bool> is_open;
  for (const Place place : places) is_open.push_back(has_nature(&side_at(setup.sides, place), nature::vents));
  std::vector<Surroundings> around;
  around.reserve(bodies.size());
  for (const Body& body : bodies) around.emplace_back(setup, solids, body, is_open);
  const bool is_pool = two_fluid::Pool(setup).exists();

  return [&setup, solids, bodies, around, is_pool, needs = needs_of(setup),
          are_vented = open_holes(setup, bodies, solids)](int row, InitialRow& state) {
    const TwoFluid& fluid = std::get<TwoFluid>(setup.fluid);
    const double tension = fluid.surface_tension + needs.first_tension;
    const double inner_density = std::min(1.0, 1 / fluid.outer_density);
    const double outer_density = std::min(1.0, fluid.outer_density);
    const std::vector<double> inner = two_fluid::inner_along(setup, bodies, row);
    std::vector<double> without_holes(setup.grid.nz, 0.0);

    for (std::size_t k = 0; k < bodies.size(); ++k) {
      const Liquid& body = setup.liquid[k];
      const bool is_hole = body.phase == fluid.fill;
      const double jump = are_vented[k] ? 0.0 : tension * (bodies[k].curvature() + around[k].curvature());
      const double density_ratio = is_hole ? inner_density / outer_density : outer_density / inner_density;
      const auto& [rows, columns] = bodies[k].window();
      if (!rows.contains(row)) continue;
      const std::vector<double> hollowness = around[k].hollowness(row);
      const std::vector<double> profile = profile_of(bodies[k], row);
      for (int i = columns.begin; i < columns.end; ++i) {
        const double own = profile[i - columns.begin];
        const double share = share_of(own);
        const double grip = share / (share + density_ratio * (1 - share));  // its share of the mass
        state.velocity_z[i] += grip * (body.velocity.z - state.velocity_z[i]);
        state.velocity_r[i] += grip * (body.velocity.r - state.velocity_r[i]);
        state.pressure[i] += share * (is_hole ? jump * share_of(without_holes[i]) : jump - state.pressure[i]);
        state.pressure[i] += (1 - share) * tension * hollowness[i - columns.begin];
        if (!is_hole) without_holes[i] = std::max(without_holes[i], own);
      }
    }

    const std::vector<unsigned char> solid = solids.cells(row);
    two_fluid::add_weight(setup, solid, without_holes, is_pool, state.pressure);
    for (int i = 0; i < setup.grid.nz; ++i) {
      if (solid[i] != 0) {
        state.pressure[i] = state.velocity_z[i] = state.velocity_r[i] = 0;
        continue;
      }
      state.liquid_fraction[i] = fluid.fill == Phase::gas ? inner[i] : 1 - inner[i];
      const Vector position{i + 0.5, row_radius(setup.grid, row)};
      if (needs.first_pressure) state.pressure[i] += needs.first_pressure(position, state.liquid_fraction[i]);
      if (!setup.initial_velocity) continue;
      const Vector added = setup.initial_velocity(position);
      state.velocity_z[i] += added.z;
      state.velocity_r[i] += added.r;
    }
  };
}

}  // namespace axilb::detail
