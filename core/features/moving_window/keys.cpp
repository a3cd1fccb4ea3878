/// A moving window's part in a case: its checks, and the body's final speed.
#include <cmath>
#include <numeric>

#include "axilb/history.hpp"
#include "boundaries/sides.hpp"
#include "features/moving_window/feature.hpp"

namespace axilb::detail {
namespace {

/// A body is steady once what still accelerates it is under this share of its weight in the fluid around it.
constexpr double most_imbalance = 0.01;

/// The mean speed over the end of the run, which must be a tenth of it and four radii long. NaN unless it is steady.
double terminal_velocity(const LatticeCase& lattice, const Table& history) {
  const CaseFile& input = lattice.input;
  const std::vector<double>& times = history.column("time");
  const std::vector<double>& places = history.column("body_z");
  const std::vector<double>& speeds = history.column("body_velocity");
  std::size_t first = times.size() - 1;
  const auto is_far = [&] { return std::abs(places.back() - places[first]) >= 4 * lattice.resolution.radius; };
  while (first > 0 && (times[first] > 0.9 * times.back() || !is_far())) --first;
  if (first == 0) return unmeasured;

  const std::size_t middle = (first + times.size()) / 2;
  const auto mean = [&](std::size_t from, std::size_t to) {
    return std::accumulate(&speeds[from], &speeds[to - 1] + 1, 0.0) / static_cast<double>(to - from);
  };
  const double span = times.back() - times[first];
  const double acceleration = (mean(middle, times.size()) - mean(first, middle)) / (span / 2);
  const double outer = input.density_of(input.fill);
  const double inner = input.density + input.gas_density - outer;
  const double weight = std::abs((inner - outer) * input.gravity);
  const bool is_steady = std::abs(acceleration) * (inner + outer / 2) < most_imbalance * weight;
  return is_steady ? (places.back() - places[first]) / span : unmeasured;
}

}  // namespace

void WindowKeys::read(Section& root, const CaseFile& input, bool is_domain_sound) {
  if (!input.follows || !is_domain_sound) return;
  if (!has_nature(&input.sides.z_min, nature::vents) || !has_nature(&input.sides.z_max, nature::vents)) {
    root.table("domain").complain("follow", "needs z_min and z_max to be \"open\", and so goes with no inlet");
  } else if (!input.solids.empty()) {
    root.table("domain").complain("follow", "goes with no [[solid]]; leave out one of the two");
  }
}

void WindowKeys::add_to_setup(LatticeCase& lattice, Setup& setup) const {
  setup.follow = lattice.input.follows;
  if (setup.follow && !lattice.input.is_dimensionless()) lattice.experiment.result_units["terminal_velocity"] = "m/s";
}

Row WindowKeys::observe(const LatticeCase& lattice, const Fields& fields, const std::vector<Drop>& bodies,
                        Records& /*records*/) const {
  if (!lattice.input.follows) return {};
  return {{"window_z", fields.origin * lattice.units().length},
          {"body_z", bodies.empty() ? unmeasured : bodies.front().centre.z},
          {"body_velocity", bodies.empty() ? unmeasured : bodies.front().velocity.z}};
}

Summary WindowKeys::summarise(const LatticeCase& lattice, Records& records) const {
  if (!lattice.input.follows || lattice.input.gravity == 0) return {};
  const double speed = terminal_velocity(lattice, records.history);
  if (std::isnan(speed)) {
    records.warn("terminal velocity",
                 "the body's speed was not yet steady, so there is no terminal_velocity: make time.end longer, or "
                 "start the body with a velocity near its final one");
  }
  return {{"terminal_velocity", speed}};
}

}  // namespace axilb::detail
