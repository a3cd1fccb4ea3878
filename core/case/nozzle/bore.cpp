#include "case/nozzle/bore.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace axilb::detail {
namespace {

constexpr std::size_t slices = 64;

}  // namespace

Bore::Bore(const Wall& wall, double exit)
    : length_(exit), entry_radius_(wall.radius_after(0.0)), exit_radius_(wall.radius_before(exit)), radii_(slices) {
  for (std::size_t k = 0; k < slices; ++k)
    radii_[k] = wall.radius_after(exit * (static_cast<double>(k) + 0.5) / slices);
}

double Bore::narrowest_radius() const {
  double narrowest = std::min(entry_radius_, exit_radius_);
  for (const double radius : radii_) narrowest = std::min(narrowest, radius);
  return narrowest;
}

double Bore::equivalent_length(int power) const {
  double sum = 0.0;
  for (const double radius : radii_) sum += std::pow(exit_radius_ / radius, power);
  return length_ * sum / slices;
}

// Linear acoustics, marched from the exit, where the pressure is 0, back to the inlet. Across a slice of impedance Z,
// the wave Q + p/Z that runs forwards is earlier by one slice's travel time, and Q − p/Z is later by as much.
std::vector<Bore::Tap> Bore::inlet_filter() const {
  std::vector<double> flow = {1.0};  // The weights of Q(t + lead), with the lead rising by two slices an element.
  std::vector<double> pressure = {0.0};
  for (auto radius = radii_.rbegin(); radius != radii_.rend(); ++radius) {
    const double impedance = std::pow(exit_radius_ / *radius, 2);
    std::vector<double> flow_before(flow.size() + 1);
    std::vector<double> pressure_before(flow.size() + 1);
    for (std::size_t k = 0; k < flow.size(); ++k) {
      const double forwards = (flow[k] + pressure[k] / impedance) / 2.0;
      const double backwards = flow[k] - forwards;
      flow_before[k + 1] += forwards;
      flow_before[k] += backwards;
      pressure_before[k + 1] += impedance * forwards;
      pressure_before[k] -= impedance * backwards;
    }
    flow = std::move(flow_before);
    pressure = std::move(pressure_before);
  }
  std::vector<Tap> taps;
  for (std::size_t k = 0; k < flow.size(); ++k) {
    const double lead = radii_.empty() ? 0.0 : 2.0 * static_cast<double>(k) / slices - 1.0;
    if (std::abs(flow[k]) > 1e-14) taps.push_back({lead, flow[k]});
  }
  return taps;
}

}  // namespace axilb::detail
