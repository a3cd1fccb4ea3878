#include "run/polymer_watch.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/host_fields.hpp"
#include "axilb/measures.hpp"
#include "models/two_fluid/inks/laws.hpp"
#include "models/two_fluid/inks/polymer.hpp"
#include "run/monitor.hpp"
#include "solver/stepper.hpp"
#include "support/quantity.hpp"

namespace axilb::detail {
namespace {

constexpr double thinnest_thread = 3.0;  // in cells
constexpr double least_solvent_share = 0.1;

/// The largest trace of the conformation in the liquid. In the gas it means nothing.
double largest_stretch(Solver& solver) {
  const Stepper& stepper = stepper_of(solver);
  const std::size_t nodes = static_cast<std::size_t>(solver.setup().grid.nz) * stepper.rows().count();
  std::vector<std::vector<double>> psi(two_fluid::conformation_planes.size(), std::vector<double>(nodes));
  const std::size_t first = stepper.parts().size() - psi.size();
  for (std::size_t k = 0; k < psi.size(); ++k) stepper.read(first + k, stepper.rows(), psi[k].data());

  const HostFields liquid = marker_on_host(solver.fields()).marking(Phase::liquid);
  double largest = 3.0;
  for (std::size_t node = 0; node < nodes; ++node) {
    if (liquid.marker[node] < 0.5) continue;
    const two_fluid::Conformation<double> here{psi[0][node], psi[1][node], psi[2][node], psi[3][node]};
    largest = std::max(largest, stretches_of(here).trace());
  }
  const std::vector<double> all = stepper.ranks().gather(std::vector{largest});
  return *std::max_element(all.begin(), all.end());
}

/// An experiment from a case file brings this warning with it.
void check_solvent(const Experiment& experiment, Records& records) {
  const auto warning = warning_of_solvent(experiment.setup);
  if (warning && std::count(experiment.warnings.begin(), experiment.warnings.end(), *warning) == 0)
    records.warn("solvent", *warning);
}

}  // namespace

std::optional<std::string> warning_of_solvent(const Setup& setup) {
  const double share = setup.viscosity / (setup.viscosity + std::get<TwoFluid>(setup.fluid).polymer.viscosity);
  if (share >= least_solvent_share * 0.999) return std::nullopt;
  return fmt::format(
      "the solvent has {:.2g} of the liquid's viscosity, and under {} the start of a flow is off by percents: give it "
      "a larger share, or use more cells",
      share, least_solvent_share);
}

void watch_polymer(Solver& solver, const Experiment& experiment, Records& records) {
  const Setup& setup = solver.setup();
  const Polymer& polymer = std::get<TwoFluid>(setup.fluid).polymer;
  const two_fluid::PolymerConstants<> constants(polymer);
  const Units units = units_of_messages(experiment);
  const std::string when = moment_of(static_cast<double>(solver.step()), units);
  const double stretch = largest_stretch(solver);
  records.history.label("largest_stretch", {});
  records.history.at(records.history.size() - 1, "largest_stretch") = stretch;

  if (records.history.size() == 1) check_solvent(experiment, records);
  const double stress = constants.modulus * constants.stiffening(stretch) * stretch;
  if (stress > two_fluid::most_polymer_stress) {
    records.warn(
        "polymer stress",
        fmt::format("by {}, the polymer's stress had reached the model's cap, so that it pulls too little: {}", when,
                    shorter_step(std::min(0.7, std::sqrt(two_fluid::most_polymer_stress / stress)), units)));
  }
  if (1 - stretch * constants.tautness < constants.least_slack) {
    records.warn("polymer length",
                 fmt::format("by {}, the flow stretched the polymer faster than the model follows, to {:.3g} times its "
                             "extensibility: {}",
                             when, stretch * constants.tautness, shorter_step(0.5, units)));
  }
  if (stretch > std::exp(two_fluid::most_log_stretch)) {
    records.warn("polymer stretch", fmt::format("by {}, the polymer's stretch had reached the model's cap of {:.2g}: "
                                                "give it an extensibility under that",
                                                when, std::exp(two_fluid::most_log_stretch)));
  }
  if (records.warnings.count("polymer thread") == 0 && measure_neck(solver.fields()) < thinnest_thread) {
    const std::string thinnest = units.system == "lattice" ? fmt::format("{} cells", thinnest_thread)
                                                           : spoken(thinnest_thread * units.length, "m", units.system);
    records.warn("polymer thread",
                 fmt::format("by {}, a thread had thinned to a radius of {}, under which the grid breaks it too early: "
                             "do not rely on the time of the break, and check with more cells what depends on it",
                             when, thinnest));
  }
}

}  // namespace axilb::detail
