#include "geometry/floating.hpp"

#include <algorithm>
#include <cmath>

#include "support/bisection.hpp"
#include "support/math.hpp"

namespace axilb::detail {
namespace {

/// A point of a meridian, and the angle by which its tangent rises.
struct Meridian {
  double r = 0.0, z = 0.0, angle = 0.0;
};

/// By the midpoint rule, where the sum of both curvatures is `level` + bond · z.
Meridian stepped(const Meridian& x, double length, double level, double bond) {
  const auto ahead = [&](const Meridian& at, double by) {
    const double around = at.r > 0 ? std::sin(at.angle) / at.r : level / 2;
    return Meridian{x.r + by * std::cos(at.angle), x.z + by * std::sin(at.angle),
                    x.angle + by * (level + bond * at.z - around)};
  };
  return ahead(ahead(x, length / 2), length);
}

class Floating {
 public:
  /// From the curvature at the pole, and the surface's slope at the rim.
  Floating(double bond, double curvature, double slope) : bond_(bond) {
    for (Meridian x; x.angle < pi - slope && body_.size() < most_points;) {
      body_.push_back(x);
      x = stepped(x, body_.size() == 1 ? 0.01 : std::min(0.02, x.r / 2), curvature, bond);
      const double share = std::min(1.0, (pi - slope - body_.back().angle) / (x.angle - body_.back().angle));
      rim_ = {body_.back().r + share * (x.r - body_.back().r), body_.back().z + share * (x.z - body_.back().z), -slope};
    }
    body_.push_back(rim_);
    const double film = rim_.r / std::sin(slope);  // It has two surfaces, and is a sphere of this radius.
    const double cap = film * (1 - std::cos(slope));
    volume = pi * cap * cap * (film - cap / 3);
    for (std::size_t k = 1; k < body_.size(); ++k)
      volume += pi * (body_[k].r * body_[k].r + body_[k - 1].r * body_[k - 1].r) / 2 * (body_[k].z - body_[k - 1].z);
    const double height = (curvature + bond * rim_.z - 4 / film) / bond;
    for (Meridian& x : body_) x.z += height - rim_.z;
    rim_.z = height;
  }

  /// Outwards from the rim, until it turns up again or sinks under the far level. The true one does neither.
  [[nodiscard]] std::vector<Meridian> meniscus() const {
    std::vector<Meridian> points{rim_};
    while (points.back().z > 0 && points.back().angle < 0 && points.size() < most_points)
      points.push_back(stepped(points.back(), 0.03 * std::min(points.back().r, 1 / std::sqrt(bond_)), 0, bond_));
    return points;
  }

  [[nodiscard]] const std::vector<Meridian>& body() const { return body_; }

  double volume = 0.0;

 private:
  static constexpr std::size_t most_points = 2000;

  double bond_;
  std::vector<Meridian> body_;
  Meridian rim_;
};

Floating afloat(double bond, double curvature) {
  const auto is_too_flat = [&](double slope) { return Floating(bond, curvature, slope).meniscus().back().z <= 0; };
  return {bond, curvature,
          bisect(
              0.3 * std::sqrt(std::min(bond, 1.0) / 3), pi / 2, [&](double slope) { return !is_too_flat(slope); }, 30)};
}

}  // namespace

std::vector<Vector> floating_outline(double bond, double reach) {
  const auto is_too_large = [&](double curvature) { return afloat(bond, curvature).volume > 4 * pi / 3; };
  const Floating found = afloat(bond, bisect(0.01, 2.1, is_too_large, 20));
  std::vector<Vector> outline;
  for (const Meridian& x : found.body()) outline.push_back({x.z, x.r});
  for (const Meridian& x : found.meniscus()) {
    if (x.r > found.body().back().r && x.r < reach) outline.push_back({x.z, x.r});
  }
  outline.push_back({outline.back().z, reach});
  return outline;
}

}  // namespace axilb::detail
