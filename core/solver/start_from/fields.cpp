#include "solver/start_from/fields.hpp"

#include <cmath>

#include "models/fluids.hpp"
#include "models/two_fluid/time_step.hpp"
#include "support/require.hpp"
#include "support/strings.hpp"

namespace axilb::detail {
namespace {

/// The arrays that a start may give to this fluid.
std::map<std::string, Range> start_ranges(const Setup& setup) {
  const Fluid& fluid = setup.fluid;
  const double steps = two_fluid::most_steps(setup.pace);
  const Range speeds = Range::between(-steps * two_fluid::top_speed, steps * two_fluid::top_speed);
  std::map<std::string, Range> ranges = {{"velocity_z", speeds}, {"velocity_r", speeds}};
  if (has_two_phases(fluid)) ranges.emplace("liquid_fraction", Range::between(-0.1, 1.1));  // It may be compressed.
  ranges.insert(is_two_fluid(fluid) ? std::pair("pressure", Range::between(-steps * steps, steps * steps))
                                    : std::pair("density", Range::above(0, 5)));
  return ranges;
}

void check_arrays(const Setup& setup) {
  const Start::Arrays& arrays = setup.start.arrays();
  const std::map<std::string, Range> ranges = start_ranges(setup);
  std::vector<std::string> names;
  names.reserve(ranges.size());
  for (const auto& entry : ranges) names.push_back(entry.first);
  const auto nz = static_cast<std::size_t>(setup.grid.nz);
  const SolidMap solids(setup);
  for (const auto& [name, values] : arrays) {
    require(ranges.count(name) > 0, "the start has an array {}, but the fluid {} takes only {}", cited(name),
            name_of(setup.fluid), joined(names, ", "));
    require(values.size() == nz * setup.grid.nr,
            "the start's {} has {} values, but the grid needs {} rows of {}; give one for each cell", name,
            values.size(), setup.grid.nr, nz);
    const Range range = ranges.at(name);
    for (int row = 0; row < setup.grid.nr; ++row) {
      const std::vector<unsigned char> solid = solids.cells(row);
      for (std::size_t i = 0; i < nz; ++i) {
        if (const double value = values[row * nz + i]; solid[i] == 0 && !range.contains(value)) {
          refuse("the start's {} is {} in row {} and column {}, but must be {}, in lattice units", name, value, row, i,
                 range.text());
        }
      }
    }
  }
  require(!has_two_phases(setup.fluid) || arrays.count("liquid_fraction") + arrays.count("density") == 1,
          "the start must say where the liquid is: give it liquid_fraction{}",
          is_two_fluid(setup.fluid) ? "" : " or density, and not both");
}

/// The columns and the rows of the origin that the setup's domain covers.
Vector covered_cells(const Setup& setup) {
  const double finer = refinement_of(setup);
  return {setup.grid.nz / finer,
          (setup.grid.inner_radius + setup.grid.nr) / finer - setup.start.origin()->setup.grid.inner_radius};
}

/// The domain may grow or shrink only at a side that the bodies keep clear of.
void check_bodies_fit(const Setup& setup, const StartOrigin& origin) {
  const Grid& grid = origin.setup.grid;
  const Vector covered = covered_cells(setup);
  const auto last_safe = [](double cover, int cells) {
    return std::abs(cover - cells) <= 1 ? 1.0 * cells : std::min<double>(cover, cells) - 1;
  };
  const Vector safe{last_safe(covered.z, grid.nz), last_safe(covered.r, grid.nr)};
  const auto* two = std::get_if<TwoFluid>(&setup.fluid);
  const bool are_bubbles = two != nullptr && two->fill == Phase::liquid;
  const std::vector<double>& fraction = setup.start.arrays().at("liquid_fraction");
  bool fits = std::abs(setup.grid.inner_radius / refinement_of(setup) - grid.inner_radius) <= 1;
  for (std::size_t cell = 0; cell < fraction.size() && fits; ++cell) {
    const std::size_t row = cell / grid.nz;
    fits = origin.solid[cell] != 0 || (fraction[cell] > 0.5) == are_bubbles ||
           (static_cast<double>(cell % grid.nz) < safe.z && static_cast<double>(row) < safe.r);
  }
  require(fits,
          "the start's fluid reaches a side that this domain has elsewhere: its domain makes {} x {} of these cells, "
          "and not {} x {}; give the domain its size",
          std::lround(grid.nz * refinement_of(setup)), std::lround(grid.nr * refinement_of(setup)), setup.grid.nz,
          setup.grid.nr);
}

}  // namespace

double refinement_of(const Setup& setup) {
  const StartOrigin& origin = *setup.start.origin();
  return origin.finer.value_or(1.0 * setup.grid.nz / origin.setup.grid.nz);
}

bool has_origins_domain(const Setup& setup) {
  const Grid& grid = setup.start.origin()->setup.grid;
  return std::abs(covered_cells(setup).z - grid.nz) <= 1 && std::abs(covered_cells(setup).r - grid.nr) <= 1;
}

void check_start(const Setup& setup) {
  if (setup.start.empty()) return;
  const StartOrigin* origin = setup.start.origin();
  if (origin == nullptr) return check_arrays(setup);
  require(origin->setup.geometry == setup.geometry,
          "of the start and the setup, one is planar and one axisymmetric; give the setup the start's geometry");
  require(has_two_phases(origin->setup.fluid) == has_two_phases(setup.fluid),
          "of the start and the setup, one has a single phase and one has two; take a start of the same kind");
  const double finer = refinement_of(setup);
  require(finer >= 0.125 && finer <= 64,
          "the grid is {} times as fine as that of the start, but must be from 0.125 to 64 times", finer);
  require(
      origin->finer || has_origins_domain(setup),
      "the start has {} x {} cells, and the grid's {} x {} are not in that proportion; give the grid the same shape",
      origin->setup.grid.nz, origin->setup.grid.nr, setup.grid.nz, setup.grid.nr);
  check_bodies_fit(setup, *origin);
}

InitialState state_from_arrays(const Setup& setup, const Phases& phases) {
  return [&setup, phases, solids = SolidMap(setup)](int row, InitialRow& state) {
    const Start::Arrays& arrays = setup.start.arrays();
    const std::vector<unsigned char> solid = solids.cells(row);
    const auto take = [&](const char* name, std::vector<double>& values) {
      const auto found = arrays.find(name);
      for (std::size_t i = 0; i < values.size() && found != arrays.end(); ++i)
        values[i] = solid[i] != 0 ? 0.0 : found->second[row * values.size() + i];
      return found != arrays.end();
    };
    take("liquid_fraction", state.liquid_fraction);
    take("pressure", state.pressure);
    take("velocity_z", state.velocity_z);
    take("velocity_r", state.velocity_r);
    const bool has_density = take("density", state.density);
    for (int i = 0; i < setup.grid.nz; ++i) {
      if (solid[i] != 0) continue;
      const double excess = std::max(0.0, state.liquid_fraction[i]) * (phases.liquid_density - phases.vapour_density);
      if (!has_density) state.density[i] = phases.vapour_density + excess;
      if (!setup.initial_velocity) continue;
      const Vector added = setup.initial_velocity({i + 0.5, row_radius(setup.grid, row)});
      state.velocity_z[i] += added.z;
      state.velocity_r[i] += added.r;
    }
  };
}

}  // namespace axilb::detail
