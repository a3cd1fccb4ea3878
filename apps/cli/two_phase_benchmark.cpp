#include "axilb/app/two_phase_benchmark.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <variant>

#include "cli/options.hpp"
#include "features/all.hpp"
#include "models/fluids.hpp"
#include "models/shan_chen/collision.hpp"
#include "solver/start/relaxation.hpp"
#include "support/require.hpp"

namespace axilb::app {
namespace {

constexpr double most_cells = 1e9;
constexpr double two_fluid_radius = 24;

int cells_along(const std::string& flag, std::optional<int> asked, double body, double roomy, double radius) {
  const auto least = static_cast<std::int64_t>(std::ceil(body));
  if (asked) {
    detail::require(*asked >= least,
                    "the liquid does not fit: {} is {}, and must be at least {} with --radius {}; leave {} out to have "
                    "the domain sized to fit",
                    flag, *asked, least, radius, flag);
    return *asked;
  }
  const double cells = std::max(std::ceil(body), std::round(roomy));
  detail::require(cells <= most_cells, "the domain would be {} cells long: lower --radius from {}", cells, radius);
  return static_cast<int>(cells);
}

}  // namespace

CapillaryScales::CapillaryScales(const Setup& setup, double body_radius) : radius(body_radius) {
  phases = detail::flat_interface(setup).phases;
  time = std::sqrt(phases.liquid_density * std::pow(radius, 3) / phases.surface_tension);
  fluids.ohnesorge = setup.viscosity * time / (radius * radius);
  fluids.outer_over_inner_density = phases.vapour_density / phases.liquid_density;
  fluids.outer_over_inner_viscosity =
      fluids.outer_over_inner_density * detail::gas_viscosity_of(setup) / setup.viscosity;
  if (detail::is_two_fluid(setup.fluid)) sluggishness = std::sqrt(1 + 2 * fluids.outer_over_inner_density / 3);
}

TwoPhaseBenchmark::TwoPhaseBenchmark(const Defaults& defaults)
    : fluids_(detail::named_fluids()),
      chosen_(defaults.fluid.index()),
      shan_chen_radius_(defaults.radius),
      radius_(detail::is_two_fluid(defaults.fluid) ? two_fluid_radius : defaults.radius),
      ohnesorge_(defaults.ohnesorge) {
  fluids_[chosen_] = defaults.fluid;
  if (!ohnesorge_) tau_ = 1.0;
}

void TwoPhaseBenchmark::declare_shared(Flags& flags, const std::string& radius_help) {
  flags_ = &flags;
  Flag& fluid = declare_fluids(flags, fluids_, chosen_);
  fluid.assign = [this, choose = fluid.assign](const std::string& name) {  // --radius is assigned after it.
    choose(name);
    radius_ = detail::is_two_fluid(fluids_[chosen_]) ? two_fluid_radius : shan_chen_radius_;
  };
  flags.number("--radius", radius_, Range::between(2, 1e6), radius_help);
  declare_tau(flags, tau_).excludes("--ohnesorge");
  flags.number("--ohnesorge", ohnesorge_, Range::between(1e-4, 10), "The Ohnesorge number, which sets the viscosity");
  declare_refinement(flags);
  flags.integer("--nz", nz_, Range::between(1, most_cells), "Cells along the axis; sized to fit if not given");
  flags.integer("--nr", nr_, Range::between(1, most_cells), "Cells away from the axis; sized to fit if not given");
}

void TwoPhaseBenchmark::size_grid(Setup& setup, Vector body, Vector roomy) const {
  setup.grid.nz = cells_along("--nz", nz_, body.z, roomy.z, radius_);
  setup.grid.nr = cells_along("--nr", nr_, body.r, roomy.r, radius_);
}

Experiment TwoPhaseBenchmark::begin(Setup setup, const std::string& title) {
  setup.fluid = chosen_fluid(*flags_, fluids_, chosen_);
  setup.viscosity =
      ohnesorge_ && !given("--tau") ? viscosity_for_ohnesorge(setup, *ohnesorge_, radius_) : viscosity_of(tau_);
  if (detail::is_two_fluid(setup.fluid) && !given("--tau") && !given("--lattice-tension") && !has_fixed_step_) {
    follow_the_flow(setup, 0.0, refinement());
  } else {
    detail::require(refinement() == 1,
                    "--refinement needs --fluid two-fluid, without --tau and --lattice-tension, which fix the step");
    if (detail::is_two_fluid(setup.fluid)) setup.pace.usual_steps = 1 / detail::step_limits(setup, 0.0).front().factor;
  }
  scales_ = CapillaryScales(setup, radius_);

  Experiment experiment = experiment_on(std::move(setup), title);
  experiment.table_units = units();
  experiment.on_lattice = [this](double cells, double tension) {
    auto* const fluid = std::get_if<TwoFluid>(&fluids_[chosen_]);
    if (fluid != nullptr && !given("--lattice-tension")) fluid->surface_tension = tension;
    if (!given("--radius")) radius_ = cells;
    has_fixed_step_ = true;
    return describe({});
  };
  if (scales_.fluids.ohnesorge < 0.003 && scales_.fluids.outer_over_inner_density < 1) {
    experiment.warnings.emplace_back(
        "viscous layers",
        fmt::format("the Ohnesorge number is {:.3g}, and under 0.003 the grid does not resolve the viscous layers: do "
                    "not rely on decay rates, or on whether a thin neck closes",
                    scales_.fluids.ohnesorge));
  }
  return experiment;
}

Units TwoPhaseBenchmark::units() const {
  return {"capillary", 1.0 / radius_, 1.0 / scales_.time, 1.0 / scales_.phases.liquid_density};
}

void TwoPhaseBenchmark::set_pace(Experiment& experiment, double expected, double limit) const {
  constexpr double samples_per_capillary_time = 20.5;  // 20, even if the measured radius is a little smaller
  set_pace_in_steps(experiment, scales_.sluggishness * scales_.time / samples_per_capillary_time,
                    expected * scales_.time, limit * scales_.time);
}

double TwoPhaseBenchmark::ringing_time(const Grid& grid) {
  return std::pow(std::max(grid.nr, grid.nz / 2) / pi, 2) / detail::least_bulk_viscosity;
}

Summary TwoPhaseBenchmark::with_note_on_theory(Summary results, const std::string& command,
                                               const std::string& body) const {
  if (detail::is_two_fluid(fluids_[chosen_])) return results;
  results.emplace_back("note", fmt::format("This liquid evaporates and condenses, and that of the exact theory does "
                                           "not. For {} in air: ./run {} --fluid two-fluid",
                                           body, command));
  return results;
}

Summary TwoPhaseBenchmark::with_shared_keys(Summary results) const {
  const Phases& flat = scales_.phases;
  results.insert(results.end(), {{"ohnesorge", scales_.fluids.ohnesorge},
                                 {"density_ratio", flat.liquid_density / flat.vapour_density},
                                 {"surface_tension", flat.surface_tension},
                                 {"liquid_density", flat.liquid_density},
                                 {"vapour_density", flat.vapour_density},
                                 {"interface_width", flat.interface_width},
                                 {"radius_in_cells", scales_.radius},
                                 {"capillary_time_in_steps", scales_.time}});
  return results;
}

}  // namespace axilb::app
