#include "features/nozzle/results/credit.hpp"

#include <cmath>

#include "analysis/integrals.hpp"
#include "analysis/tracker.hpp"
#include "features/nozzle/results/ejection.hpp"
#include "support/math.hpp"

namespace axilb::detail {
namespace {

/// The last time before its birth at which less than this volume had been fired.
double time_of_passing(const Table& history, double volume, double birth) {
  if (!history.has("fired_volume")) return birth;
  const std::vector<double>& times = history.column("time");
  const std::vector<double>& fired = history.column("fired_volume");
  auto row = static_cast<std::size_t>(std::upper_bound(times.begin(), times.end(), birth) - times.begin());
  while (row > 1 && fired[row - 1] > volume) --row;
  return times[row - 1];
}

}  // namespace

double fired_volume(const LatticeCase& lattice, const Fields& fields, const Records& records) {
  const Bore& bore = nozzle_of(lattice.input).bore;
  const Units& units = lattice.units();
  const std::vector<double> radii = body_radii(on_device(fields));
  double volume = 0.0;
  for (auto z = static_cast<std::size_t>((bore.length() + bore.exit_radius() / 2) / units.length); z < radii.size();
       ++z)
    volume += pi * radii[z] * radii[z];
  const double left = records.history.empty() ? 0.0 : records.history.last("mass_left");
  return volume * units.volume() + left / lattice.input.density;
}

// The drops keep their order, so each has its place in the volume that has been fired.
std::vector<int> pulses_of_drops(const LatticeCase& lattice, const Table& drops, const Table& history) {
  constexpr double leeway = 0.3;  // of a period: so much sooner than the first pulse's, a later one's drop may pass
  const Nozzle& nozzle = nozzle_of(lattice.input);
  const Waveform& waveform = nozzle.waveform;
  std::vector<int> pulses(drops.size(), -1);
  std::optional<double> delay;
  double ahead = 0.0;
  for (std::size_t row = 0; row < drops.size(); ++row) {
    if (const auto parent = static_cast<std::size_t>(drops.at(row, "parent")); parent > 0)
      pulses[row] = pulses[parent - 1];
    if (!is_ejected(nozzle, drops, row)) continue;
    pulses[row] = 0;
    if (waveform.count == 1) continue;
    const double volume =
        std::isnan(drops.at(row, "birth_volume")) ? drops.at(row, "volume") : drops.at(row, "birth_volume");
    const double periods = time_of_passing(history, ahead + volume / 4, drops.at(row, "birth_time")) / waveform.period;
    ahead += volume;
    if (!delay) delay = periods - std::floor(periods);
    pulses[row] =
        std::clamp(static_cast<int>(std::floor(periods - std::max(0.0, *delay - leeway))), 0, waveform.count - 1);
  }
  return pulses;
}

}  // namespace axilb::detail
