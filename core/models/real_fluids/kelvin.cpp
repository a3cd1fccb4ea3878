#include "models/real_fluids/kelvin.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "models/flat_interface.hpp"
#include "models/real_fluids/pseudopotential.hpp"
#include "models/real_fluids/square.hpp"
#include "models/shan_chen/line.hpp"

namespace axilb::detail {
namespace {

using RealPotential = Pseudopotential<Isotherm>;

/// Between more similar densities a tilt has too little hold, and Kelvin's law needs none.
constexpr double least_ratio = 10;
constexpr double largest_depth = 0.15;

/// That of τ = 1. The depth that a fluid needs rises a little with it.
constexpr double trial_viscosity = 1.0 / 6;

RealPotential potential_of(const Isotherm& isotherm) {
  return {isotherm, isotherm.table.empty() ? nullptr : isotherm.table.data()};
}

/// A flat interface, without its phases.
FlatInterface relaxed(const RealPotential& fluid, int nodes, int steps) {
  std::vector<double> start(nodes);
  for (int z = 0; z < nodes; ++z) start[z] = fluid.rough_profile(z + 0.5 - nodes / 2.0);
  Line line(fluid, 0.5, start);
  for (int step = 0; step < steps; ++step) line.step();
  FlatInterface flat{{}, {}, -0.5};
  for (int z = 0; z < nodes; ++z) {
    flat.log_density.push_back(std::log(line.density(z)));
    flat.origin += (line.density(z) - line.density(nodes - 1)) / (line.density(0) - line.density(nodes - 1));
  }
  return flat;
}

/// The mean density of a flat interface, with the weight F²/ρ that σ has in the tension.
double pivot_of(const RealPotential& fluid, const FlatInterface& flat) {
  const auto density = [&](std::size_t z) { return std::exp(flat.log_density[z]); };
  const auto psi = [&](std::size_t z) { return fluid.at(density(z)).psi; };
  double moment = 0.0;
  double weight = 0.0;
  for (std::size_t z = 1; z + 1 < flat.log_density.size(); ++z) {
    const double squared_force = std::pow(psi(z) * (psi(z + 1) - psi(z - 1)), 2);
    moment += squared_force;
    weight += squared_force / density(z);
  }
  return moment / weight;
}

/// ∫dp/ρ from one density to another. With their logarithmic mean, it is exact for an ideal gas.
double chemical_rise(const RealPotential& fluid, double from, double to) {
  return (bulk_pressure(fluid, to) - bulk_pressure(fluid, from)) * std::log(to / from) / (to - from);
}

}  // namespace

Tilt tilt_for(Isotherm isotherm) {
  if (isotherm.vapour_density > 1 / least_ratio) return {};
  const RealPotential level = potential_of(isotherm);
  const int radius = static_cast<int>(std::lround(4 * isotherm.scales.width));
  const int side = 5 * radius / 2;  // A thin vapour takes that far to reach its density.
  const int steps = 2 * side * side;
  const FlatInterface flat = relaxed(level, 2 * side, 2 * steps);
  const double pivot = pivot_of(level, flat);
  if (!std::isfinite(pivot)) return {};  // The solver will refuse this fluid, with the reason.

  // By Kelvin's law, a drop and its vapour have the same chemical potential. What they lack of that is linear in the
  // depth, so two trials give it.
  Square drop(level, trial_viscosity, side,
              [&](double z, double r) { return flat.density_at(std::hypot(z, r) - radius); });
  const auto imbalance = [&](double depth) {
    isotherm.tilt = {depth, pivot};
    drop.change(potential_of(isotherm));
    for (int step = 0; step < steps; ++step) drop.step();
    return chemical_rise(level, isotherm.vapour_density, drop.density(side - 1, side - 1)) -
           chemical_rise(level, 1, drop.density(0, 0));
  };
  constexpr double trial = 0.05;
  const double without = imbalance(0);
  const double depth = trial * without / (without - imbalance(trial));
  if (!std::isfinite(depth)) return {};  // The law ends at a density that so small a drop reaches.
  return {std::clamp(depth, -largest_depth, largest_depth), pivot};
}

}  // namespace axilb::detail
