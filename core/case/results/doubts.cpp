#include "case/results/doubts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "boundaries/sides.hpp"
#include "case/resolution.hpp"
#include "features/all.hpp"
#include "models/two_fluid/time_step.hpp"

namespace axilb::detail {
namespace {

/// The cavity closes almost to a point, so the jet's tip depends on the last cells that were open. The step shows how
/// violently it did.
void warn_of_burst(const LatticeCase& lattice, double shortest_step, Records& records) {
  constexpr double violent = 3;
  const std::optional<double> radius = bursting_radius(lattice.input);
  const Pace& pace = lattice.experiment.setup.pace;
  if (!radius || (pace.follows() && shortest_step * violent * two_fluid::first_steps(pace) > 1)) return;
  records.warn("jet's tip",
               fmt::format("the cavity closes to a point that no grid resolves, so the jet's height may be {} off, and "
                           "the size and speed of its first drop a third: run converge for their error bars",
                           lattice.input.shown(0.3 * *radius, "m")));
}

/// Where no thin thread carries it on, a neck of liquid breaks at 1.2 cells. Its radius would go on falling at 0.071γ/μ
/// without an outer fluid (Papageorgiou 1995), and at 0.034γ/μ in an equal one (Cohen et al. 1999). A neck of gas
/// lingers instead, as its last cells have a share of the liquid's viscosity. That delay is fitted at Oh = 0.1 and 0.3.
void warn_of_break_time(const LatticeCase& lattice, const Fields& fields, Records& records) {
  const CaseFile& input = lattice.input;
  const std::vector<double>& births = records.tables.at("drops").column("birth_time");
  const auto first = std::find_if(births.begin(), births.end(), [](double time) { return time > 0; });
  if (!fields.threads.empty() || first == births.end()) return;
  const double outer = input.viscosity_of(input.fill);
  const double inner = input.viscosity_of(input.fill == Phase::gas ? Phase::liquid : Phase::gas);
  const bool is_gas = inner < 0.1 * outer;
  const double early =
      1.2 * lattice.units().length * (2 * outer + 14 * (inner + std::sqrt(inner * outer))) / input.surface_tension;
  const double ohnesorge = ohnesorge_of(input, lattice.resolution.radius, input.fill);
  const double late = 14 * std::sqrt(ohnesorge) * lattice.capillary_time() / lattice.resolution.cells_per_radius();
  const double error = is_gas ? late : early;
  if (error < 0.05 * *first) return;
  records.warn("break time", fmt::format("the grid does not resolve the end of a viscous neck, so the break at {} may "
                                         "be {} too {}: twice the cells halve that",
                                         input.shown(*first, "s"), input.shown(error, "s"), is_gas ? "late" : "early"));
}

/// Whether the history's three energies are all that there is.
bool has_closed_budget(const Setup& setup) {
  const Needs needs = needs_of(setup);
  return !has_nature(setup.sides, nature::vents | nature::feeds | nature::wetted) && setup.solids.empty() &&
         setup.gravity == 0 && !needs.force && needs.settings.empty();
}

void warn_of_lost_energy(const LatticeCase& lattice, Records& records) {
  constexpr double tolerated = 0.3;
  constexpr double noise = 0.003;  // of the surface's energy
  const Table& history = records.history;
  if (!history.has("dissipated_energy") || !has_closed_budget(lattice.experiment.setup)) return;
  const auto total = [&](std::size_t row) {
    return history.at(row, "kinetic_energy") + history.at(row, "surface_energy");
  };
  double exchanged = 0.0;
  for (std::size_t row = 0; row < history.size(); ++row)
    exchanged = std::max({exchanged, history.at(row, "kinetic_energy"), total(0) - total(row)});
  const double lost = total(0) - total(history.size() - 1) - history.last("dissipated_energy");
  if (!(lost > tolerated * exchanged && lost > noise * history.at(0, "surface_energy"))) return;
  records.warn("energy", fmt::format("{:.0f}% of the energy that the flow has exchanged is lost in necks and films "
                                     "under a cell wide, and is missing from dissipated_energy: more cells lower that",
                                     100 * lost / exchanged));
}

}  // namespace

void warn_of_unresolved(const LatticeCase& lattice, Solver& solver, Records& records) {
  warn_of_break_time(lattice, solver.fields(), records);
  warn_of_burst(lattice, solver.shortest_time_step(), records);
  warn_of_lost_energy(lattice, records);
}

}  // namespace axilb::detail
