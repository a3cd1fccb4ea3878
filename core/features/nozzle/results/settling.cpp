#include "features/nozzle/results/settling.hpp"

#include <cmath>

#include "axilb/history.hpp"

namespace axilb::detail {

double settling_time(const LatticeCase& lattice, const Table& history, double start, double until, double fired) {
  constexpr double most_volume = 0.05, most_speed = 0.02;
  if (!history.has("nozzle_volume") || !history.has("delivered_velocity")) return unmeasured;
  const std::vector<double>& times = history.column("time");
  const std::vector<double>& held = history.column("nozzle_volume");
  const std::vector<double>& speeds = history.column("delivered_velocity");
  const auto row_at = [&](double time) {
    return static_cast<std::size_t>(std::lower_bound(times.begin(), times.end(), time * (1 - 1e-9)) - times.begin());
  };
  const std::size_t first = row_at(start), end = row_at(until);
  double peak = 0.0;
  for (std::size_t row = first; row < end; ++row) peak = std::max(peak, std::abs(speeds[row]));
  const auto is_still = [&](std::size_t row) {
    return std::abs(speeds[row]) <= most_speed * peak && std::abs(held[row] - held[first]) <= most_volume * fired;
  };
  std::size_t still = end;
  while (still > first && is_still(still - 1)) --still;
  const bool has_lasted = still < end && times[end - 1] - times[still] >= 2 * lattice.capillary_time();
  return has_lasted ? times[still] - start : unmeasured;
}

bool do_drops_repeat(const LatticeCase& lattice, const Table& pulses) {
  constexpr double tolerance = 0.005;
  constexpr double memory = 8;  // capillary times, in which a slow drift shows
  const double period = nozzle_of(lattice.input).waveform.period;
  const auto needed =
      static_cast<std::size_t>(1 + std::max(2.0, std::ceil(memory * lattice.capillary_time() / period)));
  const std::vector<double>& outcomes = pulses.column("regime");
  const auto known = static_cast<std::size_t>(
      std::find_if(outcomes.begin(), outcomes.end(), [](double one) { return std::isnan(one); }) - outcomes.begin());
  if (known < needed) return false;
  for (const char* column : {"standoff_velocity", "standoff_volume"}) {
    const double last = pulses.at(known - 1, column);
    for (std::size_t row = known - needed; row < known; ++row) {
      const double value = pulses.at(row, column);
      if (std::isnan(value) != std::isnan(last) || std::abs(value - last) > tolerance * std::abs(last)) return false;
    }
  }
  return true;
}

}  // namespace axilb::detail
