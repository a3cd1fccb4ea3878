#include "models/real_fluids/coexistence.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "support/bisection.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

constexpr double narrowest_interface = 4.0;  // in cells
constexpr double widest_interface = 10.0;

// On the lattice. ψ² = 2ρ − 6p must be positive, and must rise with the density.
constexpr double most_pressure_over_density = 1.0 / 6;
constexpr double most_stiffness = 0.3;

constexpr int panels = 256;

/// The densities that cut the way between two others into panels of equal ratios.
double panel_edge(double from, double to, double panel) { return from * std::pow(to / from, panel / panels); }

/// ∫(p − p₀)/ρ² dρ from the vapour to the end of each panel, by Gauss's rule in ln ρ.
std::vector<double> excess_energies(const PressureLaw& law, const Coexistence& phases) {
  const double length = std::log(phases.ratio()) / panels;
  const double aside = std::sqrt(0.15);
  const auto integrand = [&](double panel) {
    const double density = panel_edge(phases.vapour, phases.liquid, panel);
    return (law(density) - phases.pressure) / density;
  };
  std::vector<double> sums{0.0};
  for (int k = 0; k < panels; ++k) {
    const double middle = k + 0.5;
    sums.push_back(sums.back() +
                   length * (8 * integrand(middle) + 5 * (integrand(middle - aside) + integrand(middle + aside))) / 18);
  }
  return sums;
}

/// Where the pressure stops rising, where it rises again, and the last density that was looked at.
struct Loop {
  double top = 0.0, bottom = 0.0, end = 0.0;
};

Loop find_loop(const PressureLaw& law, double largest) {
  constexpr int steps = 2000;
  std::vector<double> densities;
  for (int k = steps; k > 0; --k) densities.push_back(largest * std::pow(1e-8, 1.0 * k / steps) / 50);
  for (int k = steps / 50; k < steps; ++k) densities.push_back(largest * k / steps);
  std::vector<double> turns;
  double last = 0.0;
  for (std::size_t k = 0; k < densities.size(); ++k) {
    const double pressure = law(densities[k]);
    require(k > 0 || pressure > 0, "it is {} at the density {}, but a thin vapour's must be positive", pressure,
            densities[k]);
    const bool was_rising = turns.size() % 2 == 0;
    if (was_rising ? pressure < last : pressure > last) turns.push_back(densities[k - 1]);
    last = pressure;
  }
  require(!turns.empty(),
          "it only rises up to the density {}, and so has no two phases; lower its temperature, or raise that density",
          largest);
  require(turns.size() > 1, "it falls from the density {} up to {}, and so has no liquid; raise the largest density",
          turns[0], largest);
  require(turns.size() == 2, "it falls again from the density {} on; give it one loop, or a largest density below that",
          turns[std::min<std::size_t>(2, turns.size() - 1)]);
  return {turns[0], turns[1], densities.back()};
}

/// Follows the lattice's own balance of a flat interface, node by node from the liquid. Returns whether ψ falls below
/// the vapour's, and so whether this c is too small.
bool overshoots(const PressureLaw& law, const Coexistence& phases, double c) {
  const auto psi_at = [&](double density) { return std::sqrt(2 * density - 6 * law(density)); };
  double density = 1 - 1e-7;
  double before = psi_at(1);
  for (int node = 0; node < 1000; ++node) {
    const double psi = psi_at(density);
    const double square = c * psi * psi / (36 * density);
    const double linear = psi / 12;
    const double constant = law(density) - phases.pressure - psi * (before - psi) / 6;
    const double next = before + 2 * constant / (linear + std::sqrt(linear * linear - 4 * square * constant));
    if (!(next < psi)) return false;
    if (next < psi_at(phases.vapour)) return true;
    density = bisect(phases.vapour, density, [&](double trial) { return psi_at(trial) < next; });
    before = psi;
  }
  return false;
}

}  // namespace

Coexistence maxwell(const PressureLaw& law, double largest_density) {
  const Loop loop = find_loop(law, largest_density);
  const double thinnest = 1e-12 * loop.top;
  const auto phases_at = [&](double pressure) {
    const auto is_below = [&](double density) { return law(density) < pressure; };
    const double level =
        bisect(std::log(thinnest), std::log(loop.top), [&](double x) { return is_below(std::exp(x)); });
    return Coexistence{pressure, bisect(loop.bottom, loop.end, is_below), std::exp(level)};
  };
  const double lowest = std::max(law(loop.bottom), law(thinnest));
  const double level = bisect(
      std::log(lowest), std::log(law(loop.top)),
      [&](double x) { return excess_energies(law, phases_at(std::exp(x))).back() > 0; }, 50);
  const Coexistence phases = phases_at(std::exp(level));
  require(phases.liquid < 0.97 * largest_density,
          "its liquid has a density of {} or more, and no room to be compressed below {}; raise the largest density",
          phases.liquid, largest_density);
  return phases;
}

LatticeScales scales_for(const PressureLaw& law, const Coexistence& phases) {
  // The profile of a Korteweg fluid has the slope ρ√(24e), with the excess energy e.
  const std::vector<double> energies = excess_energies(law, phases);
  const auto slope = [&](int k) {
    return panel_edge(phases.vapour, phases.liquid, k) * std::sqrt(24 * std::max(0.0, energies[k]));
  };
  int steepest = 1;
  double largest_share = 0.0;
  for (int k = 0; k < panels; ++k) {
    const double density = panel_edge(phases.vapour / 1000, phases.liquid, k);
    largest_share = std::max(largest_share, law(density) / density);
    if (k > 0 && slope(k) > slope(steepest)) steepest = k;
  }
  const double tilt = slope(steepest + 1) - slope(steepest - 1);
  const double peak =
      slope(steepest) + tilt * tilt / (8 * (2 * slope(steepest) - slope(steepest + 1) - slope(steepest - 1)));
  const double own_width = (phases.liquid - phases.vapour) / peak;

  const double stiffness = (law(1.0001 * phases.liquid) - law(0.9999 * phases.liquid)) / (0.0002 * phases.liquid);
  const double gain = std::min({std::pow(own_width / narrowest_interface, 2),
                                most_pressure_over_density / largest_share, most_stiffness / stiffness});
  LatticeScales scales{phases.liquid, phases.liquid / gain, own_width / std::sqrt(gain), 0.0};
  require(scales.width <= widest_interface,
          "its interface would be {} cells wide, and may be {} at most; move away from the critical point, or soften "
          "the liquid",
          scales.width, widest_interface);

  const auto on_lattice = [&](double density) { return law(density * phases.liquid) / scales.pressure_unit; };
  const Coexistence scaled{on_lattice(1), 1, 1 / phases.ratio()};
  const auto is_too_small = [&](double c) { return overshoots(on_lattice, scaled, c); };
  require(is_too_small(0) && !is_too_small(0.5),
          "the lattice has no flat interface between its two phases; smooth it, or raise its temperature");
  scales.normal_stress = bisect(0, 0.5, is_too_small, 24);
  return scales;
}

}  // namespace axilb::detail
