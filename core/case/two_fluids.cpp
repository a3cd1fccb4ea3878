#include "case/two_fluids.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "case/ink.hpp"
#include "case/nozzle/inflow.hpp"
#include "case/nozzle/plug_flow.hpp"
#include "models/two_fluid/mixture.hpp"
#include "run/polymer_watch.hpp"

namespace axilb::detail {
namespace {

/// A rising bubble of a lighter gas would need a far shorter time step to keep its volume.
constexpr double lightest_rising_gas = 0.01;

constexpr double least_ohnesorge = 0.003;

/// The largest mean speed in the bore.
double inflow_speed(const CaseFile& input) {
  if (!input.nozzle) return 0.0;
  const Bore& bore = input.nozzle->bore;
  const double narrowest = std::min(bore.narrowest_radius(), input.nozzle->inlet_radius);
  return expected_speed(input) * std::pow(bore.exit_radius() / narrowest, 2);
}

void warn_of_polymer(LatticeCase& lattice, const Setup& setup) {
  const CaseFile& input = lattice.input;
  std::vector<std::string>& warnings = lattice.experiment.warnings;
  if (const auto warning = warning_of_solvent(setup)) warnings.push_back(*warning);
  const auto* law = std::get_if<CarreauYasuda>(&input.thinning);
  const double solvent =
      lattice.ohnesorge() * (law != nullptr && law->final_viscosity > 0 ? law->final_viscosity / input.viscosity : 1);
  if (const double cells = std::ceil(std::pow(0.15 / solvent, 2)); cells > lattice.resolution.cells_per_radius()) {
    warnings.push_back(
        fmt::format("with so thin a solvent, a taut thread of polymer wrinkles and snaps: if threads matter, set "
                    "resolution.cells_per_radius to {} or more",
                    rounded(cells)));
  }
  const auto& limits = lattice.step_limits;
  if (limits[0].name == "polymer's relaxation time" && limits[0].factor < limits[1].factor / 2) {
    warnings.push_back(fmt::format(
        "the polymer's relaxation time makes the run {} times as long, but is too short to matter: leave the "
        "polymer out, and add its viscosity to the liquid's",
        rounded(limits[1].factor / limits[0].factor)));
  }
}

}  // namespace

void choose_two_fluids(LatticeCase& lattice, Setup& setup) {
  const CaseFile& input = lattice.input;
  const bool is_gas_outside = input.fill == Phase::gas;
  double inner = is_gas_outside ? input.density : input.gas_density;
  const double outer = is_gas_outside ? input.gas_density : input.density;
  double gravity = input.gravity;
  if (gravity != 0 && inner < lightest_rising_gas * outer) {
    const double raised = lightest_rising_gas * outer;
    gravity *= (outer - inner) / (outer - raised);
    lattice.experiment.warnings.push_back(
        fmt::format("the bubbles' density is raised from {} to {}, which keeps their volume as they rise. Their "
                    "buoyancy and their viscosity stay as they were",
                    rounded(inner), input.shown(raised, "kg/m³")));
    inner = raised;
  }

  if (!input.is_dimensionless() && input.gas_density == air_density && air_density > input.density / 20) {
    lattice.experiment.warnings.push_back(
        fmt::format("the gas is air, which has {:.3g} times the liquid's density; if the case is not in SI units, give "
                    "it a [gas] in its own, or use [dimensionless]",
                    air_density / input.density));
  }

  // The setup is made for a step of one second, and then rescaled.
  Units& units = lattice.resolution.units;
  units.time = 1.0;
  units.density = std::max(inner, outer);
  const double viscosity_ratio = input.gas_viscosity / input.viscosity;
  TwoFluid fluid{outer / inner, is_gas_outside ? viscosity_ratio : 1 / viscosity_ratio,
                 input.surface_tension / (units.pressure() * units.length), input.fill};
  add_ink(input, units, fluid);
  fluid.slip_length = input.slip_length / units.length;
  setup.fluid = fluid;
  setup.viscosity = input.viscosity / (is_gas_outside ? inner : outer) / units.diffusivity();
  setup.gravity = gravity / units.length;
  for (std::size_t k = 0; k < input.initial.size(); ++k)
    setup.liquid[k].velocity.z = input.initial[k].velocity.z / units.length;

  lattice.step_limits = two_fluid::step_limits(setup, inflow_speed(input) / units.length);
  if (input.nozzle) add_limits_of_drive(lattice);
  const two_fluid::StepLimit& strictest = lattice.step_limits.front();
  units.time = input.time_step.value_or(lattice.beat() / std::ceil(lattice.beat() / strictest.factor));
  two_fluid::lengthen_step(setup, units.time);
  const bool is_of_inflow = input.nozzle && (strictest.name == "speed" || input.nozzle->drive != drive::velocity);
  if (is_of_inflow && units.time > 1.1 * strictest.factor) {  // The run finds the others.
    lattice.experiment.warnings.push_back(fmt::format(
        "the time step is too long for the {}, which costs accuracy: set resolution.time_step to {} or less",
        strictest.name == "speed" ? "inflow's speed" : strictest.name, with_prefix(strictest.factor, "s")));
  }
  const auto is_drop = [](const Liquid& body) { return !std::holds_alternative<Polygon>(body.shape); };
  if (lattice.ohnesorge() < least_ohnesorge &&
      (input.nozzle || std::any_of(input.initial.begin(), input.initial.end(), is_drop))) {
    lattice.experiment.warnings.push_back(
        fmt::format("the Ohnesorge number is {}, and under {} the grid does not resolve the viscous layers: do not "
                    "rely on decay rates, or on whether a thin neck closes",
                    rounded(lattice.ohnesorge()), least_ohnesorge));
  }
  if (input.polymer.viscosity > 0) warn_of_polymer(lattice, setup);
  if (input.nozzle && input.nozzle->head && input.nozzle->head->ringing &&
      input.nozzle->head->ringing->frequency * lattice.capillary_time() < 1e-3) {
    lattice.experiment.warnings.push_back(
        fmt::format("printhead.frequency is {}, far too slow to fire a drop from this nozzle: a bare number is in Hz",
                    with_prefix(input.nozzle->head->ringing->frequency, "Hz")));
  }
  if (fluid.slip_length >= 0.1) {
    lattice.experiment.warnings.push_back(
        fmt::format("liquid.slip_length has no effect, as the grid's own is shorter: {}, a tenth of a cell",
                    with_prefix(units.length / 10, "m")));
  }
  lattice.phases = two_fluid::phases_of(setup);
}

}  // namespace axilb::detail
