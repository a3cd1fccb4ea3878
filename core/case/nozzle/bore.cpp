#include "case/nozzle/bore.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

namespace axilb::detail {
namespace {

constexpr std::size_t slices = 64;

/// A side of a solid that is not perpendicular to the axis, with z rising along it.
struct Edge {
  Vector from;
  Vector to;

  [[nodiscard]] double radius_at(double z) const { return from.r + (to.r - from.r) * ((z - from.z) / (to.z - from.z)); }
};

std::vector<Edge> edges_of(const std::vector<Solid>& solids) {
  std::vector<Edge> edges;
  for (const Solid& solid : solids) {
    const std::vector<Vector>& points = solid.polygon.points;
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Vector one = points[k];
      const Vector other = points[(k + 1) % points.size()];
      if (one.z != other.z) edges.push_back(one.z < other.z ? Edge{one, other} : Edge{other, one});
    }
  }
  return edges;
}

enum class Approach { from_below, from_above };

/// The distance from the axis to the nearest solid, next to z.
double wall_radius(const std::vector<Edge>& edges, double z, Approach approach, double domain_radius) {
  double radius = domain_radius;
  for (const Edge& edge : edges) {
    const bool spans = approach == Approach::from_above ? edge.from.z <= z && z < edge.to.z  //
                                                        : edge.from.z < z && z <= edge.to.z;
    if (spans) radius = std::min(radius, edge.radius_at(z));
  }
  return std::max(radius, 0.0);
}

/// The places beyond z = 0, in order, where the wall may jump: the ends of edges that no other edge continues.
std::vector<double> steps_of(const std::vector<Edge>& edges) {
  std::vector<std::pair<double, double>> starts;
  std::vector<std::pair<double, double>> ends;
  for (const Edge& edge : edges) {
    starts.emplace_back(edge.from.z, edge.from.r);
    ends.emplace_back(edge.to.z, edge.to.r);
  }
  std::sort(starts.begin(), starts.end());
  std::sort(ends.begin(), ends.end());
  std::vector<std::pair<double, double>> loose;
  std::set_symmetric_difference(starts.begin(), starts.end(), ends.begin(), ends.end(), std::back_inserter(loose));
  std::vector<double> places;
  for (const auto& [z, r] : loose) {
    if (z > 0.0 && (places.empty() || z > places.back())) places.push_back(z);
  }
  return places;
}

}  // namespace

Bore::Bore(const std::vector<Solid>& solids, double domain_radius, double exit) : length_(exit), radii_(slices) {
  const std::vector<Edge> edges = edges_of(solids);
  entry_radius_ = wall_radius(edges, 0.0, Approach::from_above, domain_radius);
  exit_radius_ = wall_radius(edges, exit, Approach::from_below, domain_radius);
  for (std::size_t k = 0; k < slices; ++k) {
    const double z = exit * (static_cast<double>(k) + 0.5) / slices;
    radii_[k] = wall_radius(edges, z, Approach::from_above, domain_radius);
  }
}

double Bore::find_exit(const std::vector<Solid>& solids, double domain_radius) {
  const std::vector<Edge> edges = edges_of(solids);
  if (wall_radius(edges, 0.0, Approach::from_above, domain_radius) >= domain_radius) return 0.0;
  for (const double z : steps_of(edges)) {
    const double before = wall_radius(edges, z, Approach::from_below, domain_radius);
    const double after = wall_radius(edges, z, Approach::from_above, domain_radius);
    if (after > before * (1.0 + 1e-9) || after == 0.0) return z;
  }
  return 0.0;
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
