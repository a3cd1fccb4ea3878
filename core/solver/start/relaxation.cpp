#include "solver/start/relaxation.hpp"

#include <tuple>

#include "axilb/fields.hpp"
#include "models/fluids.hpp"
#include "models/shan_chen/line.hpp"
#include "parallel/profiling.hpp"
#include "parallel/views.hpp"
#include "solver/check.hpp"
#include "solver/health.hpp"
#include "solver/stepper.hpp"
#include "support/memo.hpp"
#include "support/require.hpp"

namespace axilb::detail {
namespace {

/// A thin vapour takes a longer line to reach its density.
int nodes_for(const Fluid& fluid) { return is_real_fluid(fluid) ? 200 : 72; }

/// A line of nodes between two mirrors. The conservative scheme's interface does not depend on the viscosity, so it
/// takes one that settles quickly.
Setup line_for(const Setup& setup, Scheme scheme) {
  Setup line;
  line.grid = {nodes_for(setup.fluid), 1};
  line.geometry = Geometry::planar;
  line.sides = {FreeSlip{}, FreeSlip{}, FreeSlip{}, FreeSlip{}};
  line.fluid = setup.fluid;
  line.scheme = scheme;
  line.viscosity = scheme == Scheme::conservative ? 0.5 : setup.viscosity;
  return line;
}

using Guess = std::function<double(double x)>;
using Densities = std::optional<std::vector<double>>;

std::vector<double> sampled(const Guess& guess, int nodes) {
  std::vector<double> density(nodes);
  for (int i = 0; i < nodes; ++i) density[i] = guess(i + 0.5 - nodes / 2.0);
  return density;
}

/// The densities once they have settled; nothing if the interface does not survive.
/// `advance` takes so many steps, and returns the densities unless they have blown up.
Densities settle(int nodes, const std::function<Densities(int steps)>& advance) {
  constexpr int patience = 1024;
  constexpr int most_steps = 60000;
  const auto settled = [](double now, double before) { return std::abs(now - before) < 1e-10 * now; };
  std::vector<double> density(nodes, 0.0);
  for (int step = 0; step < most_steps; step += patience) {
    const Densities now = advance(patience);
    if (!now) return std::nullopt;
    const std::vector<double> before = std::exchange(density, *now);
    if (std::equal(density.begin(), density.end(), before.begin(), settled)) break;
  }
  const bool sound = *std::min_element(density.begin(), density.end()) > 0;
  return sound && density.front() > 1.1 * density.back() ? std::optional(density) : std::nullopt;
}

template <class Potential>
Densities settle_on_host(const Potential& fluid, double viscosity, int nodes) {
  Line<Potential> line(fluid, viscosity, sampled([&](double x) { return fluid.rough_profile(x); }, nodes));
  return settle(nodes, [&](int steps) -> Densities {
    for (int step = 0; step < steps; ++step) line.step();
    std::vector<double> density(nodes);
    for (int i = 0; i < nodes; ++i) density[i] = line.density(i);
    const auto is_sound = [](double value) { return std::abs(value) < bound_of_models; };
    return std::all_of(density.begin(), density.end(), is_sound) ? Densities(density) : std::nullopt;
  });
}

Densities settle_in_solver(const Setup& line, const Guess& guess) {
  const int nodes = line.grid.nz;
  const auto stepper = make_stepper(line, {});
  stepper->start([&](int /*row*/, InitialRow& state) { state.density = sampled(guess, nodes); }, 0);
  return settle(nodes, [&](int steps) {
    Fields fields;
    stepper->advance(steps);
    stepper->observe(fields);
    return stepper->blow_up() ? std::nullopt : Densities(to_host(fields.density, 0, nodes));
  });
}

/// γ = −(G/18) Σ (ψ_{i+1} − ψ_i)² + Σ σF²/ρ, which is the tension that predicts the Laplace pressure.
template <class Potential>
double surface_tension(const Potential& fluid, const Setup& line, const std::vector<double>& density) {
  double tension = 0.0;
  for (int i = 1; i + 1 < line.grid.nz; ++i) {
    const double left = fluid.at(density[i - 1]).psi;
    const double here = fluid.at(density[i]).psi;
    const double right = fluid.at(density[i + 1]).psi;
    const Nine<double> psi{{left, here, right, left, here, right, left, here, right}};
    const double force = interaction_force(fluid.coupling(), psi, 0.0).z;
    tension += -fluid.coupling() / 18 * (right - here) * (right - here) +
               sigma_at(line, density[i]) * force * force / density[i];
  }
  return tension;
}

double sound_speed(const Fluid& fluid, double density) {
  constexpr double nudge = 1e-5;
  return std::sqrt((pressure(fluid, density + nudge) - pressure(fluid, density - nudge)) / (2 * nudge));
}

FlatInterface interface_of(const Setup& line, const std::vector<double>& density) {
  const double liquid = density.front();
  const double vapour = density.back();
  const double tension = with_potential(line.fluid, [&](auto model) { return surface_tension(model, line, density); });
  FlatInterface flat{{liquid, vapour, tension, sound_speed(line.fluid, liquid)}, {}, -0.5};
  for (const double value : density) {
    flat.log_density.push_back(std::log(value));
    flat.origin += (value - vapour) / (liquid - vapour);
  }
  flat.phases.surface_density = flat.density_at(0.0);
  double steepest = 0.0;
  for (int k = -50; k <= 50; ++k)
    steepest = std::max(steepest, (flat.density_at(0.1 * k - 0.05) - flat.density_at(0.1 * k + 0.05)) / 0.1);
  flat.phases.interface_width = (liquid - vapour) / steepest;
  return flat;
}

FlatInterface relax_conservative(const Setup& line) {
  const auto density =
      with_potential(line.fluid, [&](auto model) { return settle_on_host(model, line.viscosity, line.grid.nz); });
  require(density.has_value(), "this fluid has no stable interface, not even a flat one; {}",
          is_real_fluid(line.fluid) ? "raise its temperature" : "choose a G nearer to -5");
  return interface_of(line, *density);
}

/// The paper's schemes need a good guess. Where they blow up even from that, the guess has to do: a run that starts
/// from it then shows where and when they fail.
FlatInterface relax_paper(const Setup& line, FlatInterface guess) {
  const auto density = settle_in_solver(line, [&](double x) { return guess.density_at(x); });
  guess.stable = false;
  return density ? interface_of(line, *density) : guess;
}

}  // namespace

FlatInterface flat_interface(const Setup& setup) {
  const ProfiledRegion region("axilb::flat-interface");
  check_fluid(setup);
  if (is_two_fluid(setup.fluid)) return {two_fluid::phases_of(setup), {}};
  if (!has_two_phases(setup.fluid)) return {{1.0, 1.0, 0.0, sound_speed(setup.fluid, 1.0)}, {}};

  static Memo<std::tuple<Fluid, Scheme, double>, FlatInterface> known;
  const Setup plain = line_for(setup, Scheme::conservative);
  FlatInterface flat =
      known.get({plain.fluid, plain.scheme, plain.viscosity}, [&] { return relax_conservative(plain); });
  if (setup.scheme == Scheme::conservative) return flat;
  const Setup line = line_for(setup, setup.scheme);
  return known.get({line.fluid, line.scheme, line.viscosity}, [&] { return relax_paper(line, flat); });
}

}  // namespace axilb::detail
