#include "solver/start/start.hpp"

#include <tuple>

#include "axilb/fields.hpp"
#include "geometry/body.hpp"
#include "models/fluids.hpp"
#include "parallel/views.hpp"
#include "solver/start_from/fields.hpp"
#include "support/memo.hpp"

namespace axilb::detail {
namespace {

/// The densities far inside and far outside the liquid.
struct Bulk {
  double liquid;
  double vapour;
};

/// For each cell of a row, the distance to the nearest body's surface and that body's velocity.
std::pair<std::vector<double>, std::vector<Vector>> nearest_body(const Setup& setup, const std::vector<Body>& bodies,
                                                                 int row) {
  std::vector<double> nearest(setup.grid.nz, Body::horizon);
  std::vector<Vector> velocity(setup.grid.nz);
  for (std::size_t k = 0; k < bodies.size(); ++k) {
    const auto& [rows, columns] = bodies[k].window();
    if (!rows.contains(row)) continue;
    const std::vector<double> distances = bodies[k].distances(row);
    for (int i = columns.begin; i < columns.end; ++i) {
      if (distances[i - columns.begin] >= nearest[i]) continue;
      nearest[i] = distances[i - columns.begin];
      velocity[i] = setup.liquid[k].velocity;
    }
  }
  return {nearest, velocity};
}

/// The flat profile, stretched to end at these densities.
InitialState state_between(const Setup& setup, const FlatInterface& flat, Bulk bulk) {
  const SolidMap solids(setup);
  return [&setup, &flat, bulk, solids, bodies = bodies_of(setup, solids)](int row, InitialRow& state) {
    const Phases& phases = flat.phases;
    const auto [distance, velocity] = nearest_body(setup, bodies, row);
    const std::vector<unsigned char> solid = solids.cells(row);
    double density = 1.0;
    double grip = 0.0;  // how fully a body's velocity is shared; it fades in the vapour
    for (int i = 0; i < setup.grid.nz; ++i) {
      if (!flat.log_density.empty() && (i == 0 || distance[i] != distance[i - 1])) {
        const double excess = flat.density_at(distance[i]) - phases.vapour_density;
        const double share = std::max(0.0, excess / (phases.liquid_density - phases.vapour_density));
        density = bulk.vapour + share * (bulk.liquid - bulk.vapour);
        grip = 1.01 * share / (share + 0.01);
      }
      if (solid[i] != 0) continue;
      Vector added;
      if (setup.initial_velocity) added = setup.initial_velocity({i + 0.5, row_radius(setup.grid, row)});
      state.density[i] = density;
      state.velocity_z[i] = grip * velocity[i].z + added.z;
      state.velocity_r[i] = grip * velocity[i].r + added.r;
    }
  };
}

/// The bulk densities of a sphere or a cylinder with this curvature, once it has settled; nothing if it cannot.
std::optional<Bulk> settled_bulk(const Setup& setup, const FlatInterface& flat, bool round, double curvature) {
  Setup small;
  small.geometry = round ? setup.geometry : Geometry::axisymmetric;
  const double radius = (round && setup.geometry == Geometry::axisymmetric ? 2 : 1) / curvature;
  const int size = static_cast<int>(radius) + 16;
  small.grid = {round ? size : 1, size};
  small.sides = {FreeSlip{}, FreeSlip{}, FreeSlip{}, FreeSlip{}};
  small.fluid = setup.fluid;
  small.scheme = setup.scheme;
  small.viscosity = setup.viscosity;
  small.liquid = {round ? Liquid(Sphere{0, radius}) : Liquid(Cylinder{radius})};

  const auto stepper = make_stepper(small, flat);
  stepper->start(state_between(small, flat, {flat.phases.liquid_density, flat.phases.vapour_density}), 0);
  constexpr int settling = 1024;
  constexpr int samples = 64;  // whose mean removes what is left of the sound
  constexpr int spacing = 16;
  stepper->advance(settling);
  Bulk mean{0, 0};
  Fields fields;
  for (int sample = 0; sample < samples; ++sample) {
    stepper->advance(spacing);
    stepper->observe(fields);
    const auto density = fields.density;
    mean.liquid += to_host(density, 0, 1).front() / samples;
    mean.vapour += to_host(density, density.size() - 1, density.size()).front() / samples;
  }
  if (stepper->blow_up() || mean.liquid < flat.phases.liquid_density) return std::nullopt;
  return mean;
}

/// Curvature raises both densities. The fluid would make up for a wrong start by evaporating, so the shifts are
/// measured on two small bodies and extrapolated.
Bulk bulk_for(const Setup& setup, const FlatInterface& flat) {
  const Phases& phases = flat.phases;
  const Bulk unshifted{phases.liquid_density, phases.vapour_density};
  const std::vector<Body> bodies = bodies_of(setup, SolidMap(setup));
  const auto largest = std::min_element(bodies.begin(), bodies.end(),
                                        [](const Body& a, const Body& b) { return a.curvature() < b.curvature(); });
  if (largest == bodies.end() || largest->curvature() == 0) return unshifted;
  constexpr double sharp = 1.0 / 6;
  constexpr double gentle = 1.0 / 12;
  const double curvature = std::min(largest->curvature(), 2 * sharp);

  const bool round = largest->is_round();
  const auto settled = [&](double sample) {
    static Memo<std::tuple<Fluid, Scheme, double, Geometry, bool, double>, std::optional<Bulk>> known;
    return known.get({setup.fluid, setup.scheme, setup.viscosity, setup.geometry, round, sample},
                     [&] { return settled_bulk(setup, flat, round, sample); });
  };
  // The lattice shifts the densities of a round body even as its curvature vanishes, but not those of a cylinder.
  const auto low = round ? settled(gentle) : unshifted;
  const auto high = settled(round ? sharp : gentle / 2);
  if (!low || !high) return unshifted;
  const double share = round ? (curvature - gentle) / (sharp - gentle) : curvature / (gentle / 2);
  return {low->liquid + share * (high->liquid - low->liquid), low->vapour + share * (high->vapour - low->vapour)};
}

}  // namespace

InitialState initial_state(const Setup& setup, const FlatInterface& flat) {
  if (!setup.start.empty()) return state_from_arrays(setup, flat.phases);
  return is_two_fluid(setup.fluid) ? two_fluid_state(setup) : state_between(setup, flat, bulk_for(setup, flat));
}

}  // namespace axilb::detail
