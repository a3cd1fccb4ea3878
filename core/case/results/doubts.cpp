#include "case/results/doubts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "boundaries/sides.hpp"
#include "case/resolution.hpp"
#include "features/all.hpp"

namespace axilb::detail {
namespace {

/// The cavity closes almost to a point, so what leaves it first depends on the last cells that were open.
void warn_of_jet_drops(const LatticeCase& lattice, Records& records) {
  constexpr double resolved_cells = 16;
  if (!bursting_radius(lattice.input)) return;
  const Table& drops = records.tables.at("drops");
  for (std::size_t row = 0; row < drops.size(); ++row) {
    const double radius = std::cbrt(3 * drops.at(row, "birth_volume") / (4 * pi));
    if (drops.at(row, "birth_time") == 0 || !(radius < resolved_cells * lattice.units().length)) continue;
    return records.warn(
        "jet drop",
        fmt::format("the burst's first drop has a radius of {}, or only {:.1f} cells, so its size and speed may be a "
                    "third off, and so may the height of the jet: run converge for their error bars",
                    lattice.input.shown(radius, "m"), radius / lattice.units().length));
  }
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

void warn_of_unresolved(const LatticeCase& lattice, Records& records) {
  warn_of_jet_drops(lattice, records);
  warn_of_lost_energy(lattice, records);
}

}  // namespace axilb::detail
