#include "features/nozzle/wall.hpp"

#include <algorithm>
#include <set>

namespace axilb::detail {
namespace {

/// A side of a solid that is not perpendicular to the axis, with z rising along it.
struct Flank {
  Vector from;
  Vector to;

  [[nodiscard]] double radius_at(double z) const { return from.r + (to.r - from.r) * ((z - from.z) / (to.z - from.z)); }
};

}  // namespace

Wall::Wall(const std::vector<Solid>& solids, double domain_radius) : domain_radius_(domain_radius) {
  std::vector<Flank> flanks;
  std::set<double> corners = {0.0};
  for (const Solid& solid : solids) {
    const std::vector<Vector>& points = solid.polygon.points;
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Vector one = points[k];
      const Vector other = points[(k + 1) % points.size()];
      if (one.z != other.z) flanks.push_back(one.z < other.z ? Flank{one, other} : Flank{other, one});
      corners.insert(one.z);
    }
  }
  std::sort(flanks.begin(), flanks.end(), [](const Flank& a, const Flank& b) { return a.from.z < b.from.z; });

  std::vector<Flank> open = {
      {{*corners.begin() - domain_radius, domain_radius}, {*corners.rbegin() + domain_radius, domain_radius}}};
  const auto nearest = [&](double z) {
    return *std::min_element(open.begin(), open.end(),
                             [z](const Flank& a, const Flank& b) { return a.radius_at(z) < b.radius_at(z); });
  };
  auto next = flanks.begin();
  for (auto corner = corners.begin(); corner != corners.end(); ++corner) {
    const double z = *corner;
    const double before = nearest(z).radius_at(z);
    open.erase(std::remove_if(open.begin(), open.end(), [z](const Flank& flank) { return flank.to.z <= z; }),
               open.end());
    for (; next != flanks.end() && next->from.z <= z; ++next) open.push_back(*next);
    const Flank wall = nearest(z);
    sections_.push_back({z, before, wall.radius_at(z)});
    if (std::next(corner) == corners.end()) break;
    for (const Flank& other : open) {  // Where one crosses the wall, that has a corner too.
      const double end = *std::next(corner);
      const double gap = other.radius_at(z) - wall.radius_at(z);
      const double overlap = wall.radius_at(end) - other.radius_at(end);
      if (std::min(gap, overlap) > 1e-9 * domain_radius) corners.insert(z + (end - z) * gap / (gap + overlap));
    }
  }
}

double Wall::radius_at(double z, bool before) const {
  const auto next =
      std::partition_point(sections_.begin(), sections_.end(), [z](const Section& one) { return one.z < z; });
  if (next != sections_.end() && next->z == z) return std::max(0.0, before ? next->before : next->after);
  if (next == sections_.begin() || next == sections_.end()) return domain_radius_;
  const Section& last = *(next - 1);
  return std::max(0.0, Flank{{last.z, last.after}, {next->z, next->before}}.radius_at(z));
}

double Wall::radius_before(double z) const { return radius_at(z, true); }
double Wall::radius_after(double z) const { return radius_at(z, false); }

double Wall::first_step() const {
  if (radius_after(0.0) >= domain_radius_) return 0.0;
  for (const auto& [z, before, after] : sections_) {
    if (z > 0 && (after > before * (1.0 + 1e-9) || after <= 0.0)) return z;
  }
  return 0.0;
}

std::vector<Vector> Wall::outline(double exit) const {
  std::vector<Vector> points;
  for (const auto& [z, before, after] : sections_) {
    if (z > 0 && z < exit) points.push_back({z, before});
    if (z >= 0 && z < exit) points.push_back({z, after});
  }
  points.push_back({exit, radius_before(exit)});
  return points;
}

double Wall::last_throat(bool may_follow_side) const {
  constexpr double chamber = 1.1;  // A section that is so much wider lies before the throat.
  const auto ends = [&](const Section& one) { return one.z >= 0 && (one.after >= domain_radius_ || one.after <= 0); };
  const auto is_within = [&](const Section& one) {
    return one.z >= 0 && std::min(one.before, one.after) < domain_radius_;
  };
  const auto end =
      std::find_if(may_follow_side ? std::find_if(sections_.begin(), sections_.end(), is_within) : sections_.begin(),
                   sections_.end(), ends);
  if (end == sections_.end() || end->z == 0 || end->after <= 0) return first_step();
  Vector throat{end->z, end->before};
  for (auto section = std::make_reverse_iterator(end); section != sections_.rend() && section->z >= 0; ++section) {
    if (section->after > chamber * throat.r) break;
    const double radius = section->z > 0 ? std::min(section->before, section->after) : section->after;
    if (radius < throat.r * (1 - 1e-9)) throat = {section->z, radius};
    if (section->before > chamber * throat.r) break;
  }
  return throat.z > 0 ? throat.z : first_step();
}

}  // namespace axilb::detail
