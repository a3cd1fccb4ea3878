/// The interface as segments and as curves, and what is measured on them.
#include "analysis/surface/outlines.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/host_fields.hpp"
#include "analysis/surface/squares.hpp"
#include "axilb/history.hpp"
#include "axilb/measures.hpp"
#include "support/legendre.hpp"
#include "support/require.hpp"

namespace axilb {
namespace detail {
namespace {

/// Draws a point of a thread's outline in, where that is thinner than the nodes can show.
Vector on_thread(const HostFields& host, Vector point) {
  if (host.threads == nullptr || point.r > 1.01 * least_drawn_thread) return point;
  const auto at = [&](double column) { return host.threads[std::clamp(static_cast<int>(column), 0, host.nz() - 1)]; };
  const double radius = std::max(at(std::floor(point.z - 0.5)), at(std::ceil(point.z - 0.5)));
  return {point.z, radius > 0 && radius < least_drawn_thread ? point.r * radius / least_drawn_thread : point.r};
}

std::vector<Segment> segments_within(const Fields& fields, Rim rim) {
  const HostFields host = marker_on_host(fields).with_threads_drawn();
  if (host.phases.surface_tension == 0) return {};
  Padding padding;
  const Squares squares(host, padding.on_host(host, host.marker), rim);
  std::vector<Segment> segments;
  const auto keep = [&](const Segment& segment) {
    segments.push_back({on_thread(host, segment.from), on_thread(host, segment.to)});
  };
  for (int row = 0; row < host.rows.count(); ++row) {
    for (int first = 0; first < host.nz(); first += summed_lanes) {
      if (squares.are_uncut({row, first}, summed_lanes)) continue;
      for (int z = first; z < std::min(first + summed_lanes, host.nz()); ++z) squares.at({row, z}, keep);
    }
  }
  return host.ranks.gather(segments);
}

/// Joins the segments end to start: first into the curves that have ends, and then into loops.
std::vector<Curve> chained(const std::vector<Segment>& segments) {
  using Point = std::pair<double, double>;
  std::multimap<Point, Vector> leading_from;
  std::map<Point, int> surplus;  // of segments that start at a point, over those that end there
  for (const auto& [from, to] : segments) {
    leading_from.emplace(Point{from.z, from.r}, to);
    ++surplus[{from.z, from.r}];
    --surplus[{to.z, to.r}];
  }
  std::vector<Curve> curves;
  const auto follow = [&](Point start) {
    Curve& curve = curves.emplace_back(1, Vector{start.first, start.second});
    for (auto next = leading_from.find(start); next != leading_from.end();) {
      curve.push_back(next->second);
      leading_from.erase(next);
      next = leading_from.find({curve.back().z, curve.back().r});
    }
  };
  for (auto [point, count] : surplus) {
    for (; count > 0; --count) follow(point);
  }
  while (!leading_from.empty()) follow(leading_from.begin()->first);
  return curves;
}

/// Douglas and Peucker's thinning: appends the points after `first`, up to `last`, that the line needs.
void append_thinned(Curve::const_iterator first, Curve::const_iterator last, Curve& kept) {
  constexpr double tolerance = 0.02;
  const Vector chord{last->z - first->z, last->r - first->r};
  const double length = std::hypot(chord.z, chord.r);
  const auto departure = [&](const Vector& point) {
    const Vector way{point.z - first->z, point.r - first->r};
    return length < 1 ? std::hypot(way.z, way.r) : std::abs(way.z * chord.r - way.r * chord.z) / length;
  };
  const auto farthest =
      std::max_element(first + 1, last, [&](const Vector& a, const Vector& b) { return departure(a) < departure(b); });
  if (farthest == last || departure(*farthest) <= tolerance) return kept.push_back(*last);
  append_thinned(first, farthest, kept);
  append_thinned(farthest, last, kept);
}

}  // namespace

std::vector<Curve> loops_around_bodies(const Fields& fields) {
  std::vector<Curve> loops;
  for (const Curve& curve : chained(segments_within(fields, Rim::closed)))
    append_thinned(curve.begin(), curve.end() - 1, loops.emplace_back(1, curve.front()));
  return loops;
}

}  // namespace detail

std::vector<Segment> find_interface(const Fields& fields) { return segments_within(fields, detail::Rim::nodes); }

std::vector<Curve> find_outlines(const Fields& fields) {
  return detail::chained(segments_within(fields, detail::Rim::sides));
}

double measure_spread(const Fields& fields) {
  double widest = unmeasured;
  for (const auto& [from, to] : segments_within(fields, detail::Rim::sides))
    widest = std::fmax(widest, std::max(from.r, to.r));
  return widest;
}

std::vector<double> measure_modes(const Fields& fields, double z, int highest) {
  detail::require(highest >= 0 && highest <= detail::highest_mode, "the highest mode is {}, but must be from 0 to {}",
                  highest, detail::highest_mode);
  std::vector<double> amplitudes(highest + 1, 0.0);
  double covered = 0.0;  // of cos θ, which runs from −1 to 1
  for (const auto& [from, to] : segments_within(fields, detail::Rim::sides)) {
    const double near = std::hypot(from.z - z, from.r);
    const double far = std::hypot(to.z - z, to.r);
    const double start = (from.z - z) / near;
    const double end = (to.z - z) / far;
    covered += std::abs(start - end);
    for (int degree = 0; degree <= highest; ++degree) {
      const double share = detail::legendre_integral(degree, start) - detail::legendre_integral(degree, end);
      amplitudes[degree] += (degree + 0.5) * share * (near + far) / 2;
    }
  }
  if (!(std::abs(covered - 2) < 1e-3)) amplitudes.assign(amplitudes.size(), unmeasured);
  return amplitudes;
}

}  // namespace axilb
